import { isOrdinary } from "./breach.js";
import type { Breach, Finding } from "./breach.js";
import { judgeFlakiness } from "./flakiness.js";
import { drawsOf, dropTransforms, recordedDraws, shrink } from "./minimise.js";
import type { Task } from "./task.js";
import type { TestRun } from "./test-run.js";
import { reproduce, trial } from "./trial.js";

/** Runs a failure again to see that it is real, then makes it as small as it can be. */
export function* investigate(run: TestRun, finding: Finding): Task<void> {
  const first = finding.breach;
  const { input } = first;
  if (!isOrdinary(first) || input === undefined || first.step === 'after("test")') return;
  run.isRerun = true;
  const again = yield* trial(run, input, first.combination);
  const flaky = yield* judgeFlakiness(run, first, again);
  if (flaky !== undefined) finding.flaky = flaky;
  else {
    finding.breach = again!;
    yield* minimise(run, finding);
  }
  run.isRerun = false;
}

function* minimise(run: TestRun, finding: Finding): Task<void> {
  const { plan } = run;
  // Within the complete part of the plan, every smaller set has passed already.
  const mayBeSmaller = finding.breach.combination.length > plan.completeUpTo + 1;
  if (mayBeSmaller && plan.chosen === undefined) yield* dropTransforms(run, finding);

  const found = finding.breach;
  const input = found.input!;
  if (input.origin === "saved") return;
  if (input.arbitrary === undefined && drawsOf(found).size === 0) return;
  finding.replayWith = found.combination;
  yield* shrink(run, finding);

  // A replay starts from the input as it was generated, which may need more transforms to fail.
  const { combination } = finding.breach;
  const isShorter = combination.length < found.combination.length;
  if (isShorter && (yield* reproduce(run, found, input, combination))) {
    finding.replayWith = combination;
  }
}

/** Saves the input of a failure that `generate` found. */
export function save(run: TestRun, finding: Finding): void {
  const { breach } = finding;
  if (breach.input?.origin !== "generated" || finding.flaky || !isWorthSaving(breach)) return;
  const failure = {
    transforms: run.namesOf(breach.combination),
    input: { value: breach.input.value },
    draws: recordedDraws(breach),
    arbitrary: breach.input.arbitrary?.recipe,
  };
  finding.saved = run.environment.store?.save(failure, run.warn);
}

function isWorthSaving(breach: Breach): boolean {
  const hasValue = breach.round !== undefined;
  return hasValue && (isOrdinary(breach) || breach.kind === "timeout" || breach.kind === "crash");
}
