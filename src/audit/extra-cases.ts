import type { Combination } from "../engine/combinations/combination.js";
import type { CaseResult, RawFailure } from "../engine/failure/raw-failure.js";
import type { Input, InputRun } from "../engine/inputs/input.js";
import type { CaseObserver } from "../engine/observers/observer.js";
import { runCase } from "../engine/run-case.js";
import { runInput } from "../engine/run-input.js";
import type { Task } from "../engine/scheduler/task.js";
import type { CaseRunner } from "../engine/subject/case-runner.js";

// The audit's own cases, beyond the sample. They are not counted, and their failures fail no test.

/** Runs `cases` between the hooks of an input and after its baseline. Returns what failed there. */
export function* onInput(
  runner: CaseRunner,
  input: Input,
  cases: (inputRun: InputRun) => Task<void>,
): Task<RawFailure[]> {
  const failures = yield* runInput(runner, input, function* (inputRun) {
    yield* cases(inputRun);
    return [];
  });
  return failures ?? [];
}

/** Runs one whole case of the current input, with its hooks, transforms and expectations. */
export function* runExtraCase(
  runner: CaseRunner,
  combination: Combination,
  observer: CaseObserver = {},
): Task<CaseResult> {
  runner.observers.add(observer);
  const result = yield* runCase(runner, combination);
  runner.observers.remove(observer);
  return result;
}

/** An observer that gives `check` another output. */
export const replacingOutput = (replace: (output: unknown) => unknown): CaseObserver => ({
  afterExecute: (current) => void (current.output = replace(current.output)),
});
