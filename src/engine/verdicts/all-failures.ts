import { containsAll } from "../combinations/combination.js";
import type { Plan } from "../combinations/plan.js";
import type { Strategy } from "../combinations/strategy.js";
import { isOrdinary, type Counterexample } from "../failure/raw-failure.js";
import type { RunLog } from "../failure/run-log.js";
import type { Verdict } from "./verdict.js";

/** `allFailures`: goes on after a failure, without the supersets of its combination. */
export class AllFailures implements Verdict {
  constructor(
    private readonly plan: Plan,
    private readonly strategies: readonly Strategy[],
    private readonly log: RunLog,
  ) {}

  goesOnAfter({ found, failure: { combination } }: Counterexample): boolean {
    if (!isOrdinary(found) || combination.length === 0) return false;
    // A set that failed on an earlier input is not minimal if a part of it fails on this one.
    this.log.counterexamples = this.log.counterexamples.filter(
      ({ failure: { combination: earlier } }) =>
        earlier.length <= combination.length || !containsAll(earlier, combination),
    );
    this.plan.forbid(combination);
    for (const strategy of this.strategies) strategy.replan?.();
    return true;
  }
}
