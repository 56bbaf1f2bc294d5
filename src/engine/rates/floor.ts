import { isSame } from "../../values/compare/compare.js";
import { NO_TRANSFORMS } from "../combinations/combination.js";
import { accepts } from "../failure/flakiness.js";
import { isOrdinary, type RawFailure } from "../failure/raw-failure.js";
import { runCase } from "../run-case.js";
import type { Task } from "../scheduler/task.js";
import type { CaseRunner } from "../subject/case-runner.js";
import type { Count } from "./judges.js";

/** An `execute` that has agreed with itself this often is spared the cost of more repeats. */
const INPUTS_TO_TRUST = 100;

/**
 * Runs the current input once more with no transform, and counts whether that alone breaks the
 * relation. Returns what failed in another way.
 */
export function* measureFloor(runner: CaseRunner, floor: Count): Task<RawFailure[]> {
  if (floor.inputs >= INPUTS_TO_TRUST && floor.broken === 0) return [];
  const { isDiscarded, failures } = yield* runCase(runner, NO_TRANSFORMS);
  // A `check` need not be ready for a case without a transform, so its errors say nothing here.
  const ofCheck = failures.find((it) => it.step === "check" && isOrdinary(it));
  if (!isDiscarded) floor.inputs++;
  if (ofCheck?.kind === "relation") {
    const baseline = runner.inputRun!.copyBaseline!();
    const differs = isSame(baseline, ofCheck.values?.output) !== true;
    // Nor does the "no" of a check such as `disjoint`, which rejects even equal outputs.
    if (differs && (yield* accepts(runner, baseline, baseline))) floor.broken++;
  }
  return failures.filter((it) => it !== ofCheck);
}
