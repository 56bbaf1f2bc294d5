import type { RawFailure } from "../../engine/failure/raw-failure.js";
import type { Input, InputRun } from "../../engine/inputs/input.js";
import type { CaseObserver } from "../../engine/observers/observer.js";
import { runCase } from "../../engine/run-case.js";
import { runInput } from "../../engine/run-input.js";
import type { Task } from "../../engine/scheduler/task.js";
import type { CaseRunner } from "../../engine/subject/case-runner.js";
import type { TestRun } from "../../engine/test-run.js";
import { watchForChange } from "../../values/compare/snapshot.js";
import { makeOutputCopier } from "../../values/copy/copy.js";
import type { Observation } from "../infer/change.js";

/** Adds an observation for each transform. Returns the failure of the baseline or a hook, if any. */
export function* observeInput(
  { runner }: TestRun,
  input: Input,
  seen: Observation[][],
): Task<RawFailure | undefined> {
  const failures = yield* runInput(runner, input, (it) => observeCases(runner, input, it, seen));
  return failures?.[0];
}

function* observeCases(
  runner: CaseRunner,
  input: Input,
  { source, copyBaseline }: InputRun,
  seen: Observation[][],
): Task<RawFailure[]> {
  const baseline = copyBaseline!();
  const compareWithSource = watchForChange(source);
  let observation: Observation;
  const observer: CaseObserver = {
    afterTransform({ subject: { value } }, returned) {
      observation.returned = returned;
      observation.hasDrawn = runner.state?.choicesOf(runner.step) !== undefined;
      observation.hasChanged = compareWithSource(value) === "changed";
    },
    afterExecute: ({ output }) => void (observation.output = makeOutputCopier(output)()),
  };
  runner.observers.add(observer);
  for (const [index, observations] of seen.entries()) {
    observation = {
      input,
      baseline,
      output: undefined,
      returned: undefined,
      hasDrawn: false,
      hasChanged: false,
      hasThrown: false,
    };
    const result = yield* runCase(runner, [index]);
    observation.hasThrown = result.failures.length > 0;
    if (!result.isDiscarded) observations.push(observation);
  }
  runner.observers.remove(observer);
  return [];
}
