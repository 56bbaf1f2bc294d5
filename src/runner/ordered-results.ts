import type { Failure } from "../report/outcome.js";
import { statusOf, type TestResult } from "../report/report.js";
import type { Listener, RunEvent, TestEvent } from "./events.js";
import type { Entry } from "./selection.js";

interface Slot {
  entry: Entry;
  /** What the test said before its turn came. */
  held: TestEvent[];
  hasStarted: boolean;
  result: TestResult | undefined;
  /** Faults that came before the result did. */
  faults: Failure[];
}

/** Collects results as they come, and tells of them in the order of the tests. */
export class OrderedResults {
  /** The results that have been told. */
  readonly told: TestResult[] = [];
  /** The place of the first test that is known to have failed. */
  firstFailure = Infinity;
  private readonly slots: Slot[];
  private next = 0;
  private isAnnounced = false;

  constructor(
    entries: readonly Entry[],
    private readonly listener: Listener<RunEvent>,
    private readonly bails: boolean,
  ) {
    this.slots = entries.map((entry) => {
      return { entry, held: [], hasStarted: false, result: entry.result, faults: [] };
    });
    const invalid = entries.findIndex(({ result }) => result?.status === "invalid");
    if (invalid >= 0) this.firstFailure = invalid;
  }

  get notRun(): number {
    return this.slots.length - this.told.length;
  }

  start(at: number): void {
    this.slots[at]!.hasStarted = true;
    this.advance();
  }

  relay(at: number, event: TestEvent): void {
    if (at <= this.next) this.listener(event);
    else if (event.type !== "progress") this.slots[at]!.held.push(event);
  }

  end(at: number, result: TestResult): void {
    this.slots[at]!.result = result;
    if (result.failures.length > 0) this.firstFailure = Math.min(this.firstFailure, at);
    this.advance();
  }

  /** A fault of a whole file goes to one of its tests, or failing that to the run's last. */
  fault(file: string, index: number | undefined, failure: Failure): void {
    const ofFile = this.slots.filter(({ entry }) => entry.test.file === file);
    const slot =
      (index === undefined ? undefined : ofFile.find(({ entry }) => entry.index === index)) ??
      ofFile.find(({ result }) => result === undefined) ??
      ofFile.findLast(({ entry }) => entry.result === undefined) ??
      ofFile.at(-1) ??
      this.slots.at(-1);
    if (slot === undefined) return;
    if (ofFile.length === 0) failure = { ...failure, message: `In ${file}: ${failure.message}` };
    slot.faults.push(failure);
    const at = this.slots.indexOf(slot);
    this.firstFailure = Math.min(this.firstFailure, at);
    if (at < this.next && slot.result !== undefined && amend(slot)) {
      this.listener({ type: "late-failure", result: slot.result });
    }
  }

  /** Tells what can be told. With `skipGaps`, also the results behind a test that has none. */
  advance({ skipGaps = false } = {}): void {
    const { slots, listener } = this;
    for (; this.next < slots.length; this.next++, this.isAnnounced = false) {
      if (this.bails && this.next > this.firstFailure && !this.isAnnounced) return;
      const slot = slots[this.next]!;
      const { entry, result } = slot;
      if (!this.isAnnounced && (result !== undefined || (slot.hasStarted && !skipGaps))) {
        this.isAnnounced = true;
        listener({
          type: "test-start",
          test: entry.test,
          number: this.next + 1,
          total: slots.length,
        });
        for (const event of slot.held.splice(0)) listener(event);
      }
      if (result === undefined && skipGaps) continue;
      if (result === undefined) return;
      amend(slot);
      this.told.push(result);
      listener({ type: "test-end", result });
    }
  }
}

/** Adds a late fault to a result. One that has failed gets none: most follow from that failure. */
function amend({ result, faults }: Slot): boolean {
  const [fault] = faults.splice(0);
  if (fault === undefined || result!.failures.length > 0) return false;
  result!.failures.push(fault);
  result!.status = statusOf(result!);
  return true;
}
