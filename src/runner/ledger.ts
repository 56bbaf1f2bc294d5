import type { Failure } from "../engine/outcome.js";
import type { Listener, RunEvent, TestEvent } from "./events.js";
import { statusOf } from "./report.js";
import type { TestResult } from "./report.js";
import type { Entry } from "./selection.js";

interface Page {
  entry: Entry;
  /** What the test said before its turn came. */
  held: TestEvent[];
  hasStarted: boolean;
  result: TestResult | undefined;
  /** Faults that came before the result did. */
  faults: Failure[];
}

/** Collects results as they come, and tells of them in the order of the tests. */
export class Ledger {
  /** The results that have been told. */
  readonly results: TestResult[] = [];
  /** The place of the first test that is known to have failed. */
  firstFailure = Infinity;
  private readonly pages: Page[];
  private next = 0;
  private isAnnounced = false;

  constructor(
    entries: readonly Entry[],
    private readonly listener: Listener<RunEvent>,
    private readonly bails: boolean,
  ) {
    this.pages = entries.map((entry) => {
      return { entry, held: [], hasStarted: false, result: entry.result, faults: [] };
    });
    const invalid = entries.findIndex(({ result }) => result?.status === "invalid");
    if (invalid >= 0) this.firstFailure = invalid;
  }

  get notRun(): number {
    return this.pages.length - this.results.length;
  }

  start(at: number): void {
    this.pages[at]!.hasStarted = true;
    this.advance();
  }

  relay(at: number, event: TestEvent): void {
    if (at <= this.next) this.listener(event);
    else if (event.type !== "progress") this.pages[at]!.held.push(event);
  }

  end(at: number, result: TestResult): void {
    this.pages[at]!.result = result;
    if (result.failures.length > 0) this.firstFailure = Math.min(this.firstFailure, at);
    this.advance();
  }

  /** A fault of a whole file goes to one of its tests, or failing that to the run's last. */
  fault(file: string, index: number | undefined, failure: Failure): void {
    const ofFile = this.pages.filter(({ entry }) => entry.test.file === file);
    const page =
      (index === undefined ? undefined : ofFile.find(({ entry }) => entry.index === index)) ??
      ofFile.find(({ result }) => result === undefined) ??
      ofFile.findLast(({ entry }) => entry.result === undefined) ??
      ofFile.at(-1) ??
      this.pages.at(-1);
    if (page === undefined) return;
    if (ofFile.length === 0) failure = { ...failure, message: `In ${file}: ${failure.message}` };
    page.faults.push(failure);
    const at = this.pages.indexOf(page);
    this.firstFailure = Math.min(this.firstFailure, at);
    if (at < this.next && page.result !== undefined && amend(page)) {
      this.listener({ type: "late-failure", result: page.result });
    }
  }

  /** Tells what can be told. With `skipGaps`, also the results behind a test that has none. */
  advance({ skipGaps = false } = {}): void {
    const { pages, listener } = this;
    for (; this.next < pages.length; this.next++, this.isAnnounced = false) {
      if (this.bails && this.next > this.firstFailure && !this.isAnnounced) return;
      const page = pages[this.next]!;
      const { entry, result } = page;
      if (!this.isAnnounced && (result !== undefined || (page.hasStarted && !skipGaps))) {
        this.isAnnounced = true;
        listener({
          type: "test-start",
          test: entry.test,
          number: this.next + 1,
          total: pages.length,
        });
        for (const event of page.held.splice(0)) listener(event);
      }
      if (result === undefined && skipGaps) continue;
      if (result === undefined) return;
      amend(page);
      this.results.push(result);
      listener({ type: "test-end", result });
    }
  }
}

/** A test that has failed gets no more faults: they are mostly the wreckage of the first. */
function amend({ result, faults }: Page): boolean {
  const [fault] = faults.splice(0);
  if (fault === undefined || result!.failures.length > 0) return false;
  result!.failures.push(fault);
  result!.status = statusOf(result!);
  return true;
}
