import { isSubset } from "../combinations/combination.js";
import type { Task } from "../scheduler/task.js";
import type { CaseRunner } from "../subject/case-runner.js";
import { judgeFlakiness } from "./flakiness.js";
import { drawsOf, dropTransforms, shrink, shrinksValue } from "./minimise.js";
import { isRepeatable, type Counterexample } from "./raw-failure.js";
import { reproduce, rerun } from "./rerun.js";

/** Runs a failure again to see that it is real, then makes it as small as it can be. */
export function* investigate(runner: CaseRunner, counterexample: Counterexample): Task<void> {
  const first = counterexample.failure;
  if (!isRepeatable(first)) return;
  runner.isRerun = true;
  const again = yield* rerun(runner, first.input!, first.combination);
  const flaky = yield* judgeFlakiness(runner, first, again);
  if (flaky !== undefined) counterexample.flaky = flaky;
  else {
    counterexample.failure = again!;
    yield* minimise(runner, counterexample);
  }
  runner.isRerun = false;
}

function* minimise(runner: CaseRunner, counterexample: Counterexample): Task<void> {
  const { plan } = runner.test;
  // Within the complete part of the plan, every smaller set has passed already.
  const { combination: first } = counterexample.failure;
  const isSequence = plan.settings.sequences !== undefined && !isSubset(first);
  const mayBeSmaller = first.length > plan.completeUpTo + 1 || isSequence;
  if (mayBeSmaller && plan.chosen === undefined) yield* dropTransforms(runner, counterexample);

  const found = counterexample.failure;
  const input = found.input!;
  if (input.origin === "saved") return;
  const hasNoDraws = input.arbitrary === undefined && drawsOf(found).size === 0;
  if (hasNoDraws && !shrinksValue(runner.test, found)) return;
  counterexample.replayWith = found.combination;
  yield* shrink(runner, counterexample);

  // A replay starts from the input as it was generated, which may need more transforms to fail.
  const { combination } = counterexample.failure;
  const isShorter = combination.length < found.combination.length;
  if (isShorter && (yield* reproduce(runner, found, input, combination))) {
    counterexample.replayWith = combination;
  }
}
