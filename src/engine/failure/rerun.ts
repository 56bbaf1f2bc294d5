import type { Combination } from "../combinations/combination.js";
import type { Input } from "../inputs/input.js";
import { runCase } from "../run-case.js";
import { runInput } from "../run-input.js";
import type { Task } from "../scheduler/task.js";
import type { CaseRunner } from "../subject/case-runner.js";
import { failAlike } from "./cause.js";
import { askKnown } from "./known-when.js";
import type { RawFailure } from "./raw-failure.js";

/** Runs the baseline and one combination again, with their hooks, without counting them. */
export function* rerun(
  runner: CaseRunner,
  input: Input,
  combination: Combination,
): Task<RawFailure | undefined> {
  const failures = yield* runInput(runner, input, function* () {
    if (combination.length === 0) return [];
    return [...(yield* runCase(runner, combination)).failures];
  });
  return failures?.[0];
}

/** A rerun that counts only if it fails as `original` did, and no entry of `known` would mute it. */
export function* reproduce(
  runner: CaseRunner,
  original: RawFailure,
  input: Input,
  combination: Combination,
): Task<RawFailure | undefined> {
  const { test } = runner;
  const failure = yield* rerun(runner, input, combination);
  if (failure === undefined || !failAlike(test, original, failure)) return undefined;
  return askKnown(test, failure) === undefined ? failure : undefined;
}
