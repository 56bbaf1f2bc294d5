import { combinationsOf } from "./combinations/strategies.js";
import { givenInputs } from "./inputs/given.js";
import { withRepeats } from "./inputs/repeated.js";
import { savedInputs } from "./inputs/saved.js";
import { searchedInputs } from "./inputs/search.js";
import { IdleTransforms } from "./observers/idle-transforms.js";
import { AliasedOutputs, BlankOutputs, LenientRelations } from "./observers/outputs.js";
import { withRates } from "./rates/failure-rates.js";
import type { Seams } from "./run-test.js";
import type { TestRun } from "./test-run.js";
import { AllFailures } from "./verdicts/all-failures.js";
import { KnownFailures } from "./verdicts/known-failures.js";

/** What `marble run` plugs into the loop. A new input source, observer or verdict is listed here. */
export function seamsOf(run: TestRun): Seams {
  const { test, runner, stats, log } = run;
  const { definition, settings } = test;
  runner.observers.add(
    new IdleTransforms(definition, settings),
    new BlankOutputs(),
    new AliasedOutputs(),
    new LenientRelations(),
  );
  return withRates(run, {
    inputs: [
      savedInputs(runner, log),
      withRepeats(givenInputs(runner, log), runner),
      searchedInputs(runner),
    ],
    combinationsFor: (input) => combinationsOf(test.strategies, input),
    verdicts: [
      new KnownFailures(test, stats),
      ...(settings.allFailures ? [new AllFailures(run)] : []),
    ],
  });
}
