import { combinationsOf } from "./combinations/strategies.js";
import { generatedInputs } from "./inputs/generated.js";
import { givenInputs } from "./inputs/given.js";
import { savedInputs } from "./inputs/saved.js";
import { IdleTransforms } from "./observers/idle-transforms.js";
import { AliasedOutputs, BlankOutputs } from "./observers/outputs.js";
import type { Seams } from "./run-test.js";
import type { TestRun } from "./test-run.js";
import { AllFailures } from "./verdicts/all-failures.js";
import { KnownFailures } from "./verdicts/known-failures.js";

/** What `marble run` plugs into the loop. A new input source, observer or verdict is listed here. */
export function seamsOf({ test, runner, stats, log }: TestRun): Seams {
  const { definition, settings, plan } = test;
  runner.observers.add(
    new IdleTransforms(definition, settings),
    new BlankOutputs(),
    new AliasedOutputs(),
  );
  return {
    inputs: [savedInputs(runner, log), givenInputs(runner), generatedInputs(runner)],
    combinationsFor: (input) => combinationsOf(test.strategies, input),
    verdicts: [
      new KnownFailures(test, stats),
      ...(settings.allFailures ? [new AllFailures(plan, test.strategies, log)] : []),
    ],
  };
}
