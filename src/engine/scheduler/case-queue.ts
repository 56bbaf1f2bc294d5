import type { Combination } from "../combinations/combination.js";
import type { Plan } from "../combinations/plan.js";
import type { CaseResult, RawFailure } from "../failure/raw-failure.js";
import type { RunLog } from "../failure/run-log.js";
import type { RunStats } from "../observers/run-stats.js";
import type { Cases } from "../run-case.js";
import type { CaseRunner } from "../subject/case-runner.js";
import type { TestRun } from "../test-run.js";
import { unmuted, type Verdict } from "../verdicts/verdict.js";

interface FailedCase {
  place: number;
  combination: Combination;
  failures: RawFailure[];
}

/** Hands out the combinations of one input, up to the first that fails, and counts the results. */
export class CaseQueue implements Cases {
  private readonly plan: Plan;
  private readonly stats: RunStats;
  private readonly log: RunLog;
  private readonly planned: Iterator<Combination>;
  /** Combinations that were taken from `planned`, and still have to run. */
  private readonly waiting: Combination[] = [];
  /** In the order of the plan, so that cases in flight report what a serial run would. */
  private readonly failed: FailedCase[] = [];
  private started = 0;

  constructor(
    { test, stats, log }: TestRun,
    combinations: Iterable<Combination>,
    private readonly verdicts: readonly Verdict[],
  ) {
    this.plan = test.plan;
    this.stats = stats;
    this.log = log;
    this.planned = combinations[Symbol.iterator]();
  }

  hasNext(): boolean {
    const combination = this.next();
    if (combination !== undefined) this.waiting.unshift(combination.slice());
    return combination !== undefined;
  }

  /** Gives the runner its next case. False if there is none. */
  startNext(runner: CaseRunner): boolean {
    const combination = this.next();
    if (combination === undefined) return false;
    // A strategy may reuse its array, which must not change under a case in flight.
    runner.begin(runner.concurrency > 1 ? combination.slice() : combination);
    runner.place = this.started++;
    this.stats.cases++;
    runner.observers.caseStarted?.(runner);
    return true;
  }

  report(runner: CaseRunner, result: CaseResult): void {
    const { place, combination } = runner;
    runner.observers.caseEnded?.(runner, result);
    if (result.isDiscarded) this.stats.discardedCases++;
    else if (result.failures.length === 0) this.stats.pass(combination);
    if (result.failures.length > 0) this.addFailed(place, combination, result.failures);
  }

  /** The failures of the earliest case that failed. A serial run would not have reached the others. */
  takeFailures(): RawFailure[] {
    if (this.failed.length === 0) return [];
    const [first, ...later] = this.failed.splice(0);
    this.waiting.unshift(...later.map(({ combination }) => combination));
    this.stats.cases -= later.length;
    return first!.failures;
  }

  private addFailed(place: number, combination: Combination, all: readonly RawFailure[]): void {
    const failures = unmuted(all, this.verdicts);
    if (failures.length === 0) return;
    this.failed.push({ place, combination, failures });
    this.failed.sort((a, b) => a.place - b.place);
    if (failures[0]!.kind !== "interrupted") this.log.pending = this.failed[0]!.failures[0];
  }

  private next(): Combination | undefined {
    if (this.failed.length > 0) return undefined;
    for (;;) {
      const next: Combination | undefined =
        this.waiting.length > 0 ? this.waiting.shift() : this.planned.next().value;
      if (next === undefined || this.plan.allows(next)) return next;
    }
  }
}
