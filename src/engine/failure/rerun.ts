import type { Combination } from "../combinations/combination.js";
import type { Environment } from "../environment.js";
import type { Input } from "../inputs/input.js";
import { runCase } from "../run-case.js";
import { runInput } from "../run-input.js";
import type { Task } from "../scheduler/task.js";
import type { CaseRunner } from "../subject/case-runner.js";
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

/** A rerun that counts only if it fails as `original` did, so shrinking cannot slip to another bug. */
export function* reproduce(
  runner: CaseRunner,
  original: RawFailure,
  input: Input,
  combination: Combination,
): Task<RawFailure | undefined> {
  const failure = yield* rerun(runner, input, combination);
  const { environment } = runner.test;
  const isAlike =
    failure && signatureOf(failure, environment) === signatureOf(original, environment);
  return isAlike ? failure : undefined;
}

/** Messages hold values, which change as the input shrinks. The place and the type do not. */
function signatureOf(failure: RawFailure, { describeError }: Environment): string {
  const where = `${failure.kind} ${failure.step} ${failure.combination.length === 0}`;
  if (failure.kind !== "threw") return where;
  const { text, frames } = describeError(failure.error);
  return `${where} ${/^\w*Error\b/.exec(text)?.[0]} ${frames[0]?.file}:${frames[0]?.line}`;
}
