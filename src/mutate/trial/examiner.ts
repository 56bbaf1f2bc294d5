import type { Combination } from "../../engine/combinations/combination.js";
import { conclude } from "../../engine/conclude.js";
import { plainExamination, type Examination } from "../../engine/examination.js";
import type { InputSource } from "../../engine/inputs/input.js";
import type { PreparedTest } from "../../engine/prepared-test.js";
import { settingsForRates } from "../../engine/rates/settings.js";
import { runTest } from "../../engine/run-test.js";
import { seamsOf } from "../../engine/seams.js";
import { startRun } from "../../engine/test-run.js";
import type { Examiner } from "../../runner/hosts/host.js";
import { Catches } from "./catches.js";
import { OriginalOutputs, type OutputWatch } from "./outputs.js";
import { Switchboard } from "./switchboard.js";
import type { Trial, TrialBundle, TrialOutcome } from "./trial.js";

/** What a job does for `marble mutate`: a trial if the bundle has one, or else a plain run. */
export function startMutating(): Examiner {
  const originals = new OriginalOutputs();
  let switchboard: Switchboard;
  const examine: Examiner = (test, { trial }: TrialBundle) => {
    if (trial === undefined) return plainExamination(withoutSaving(test));
    const outputs = trial.outputs && originals.watch(trial.outputs);
    return examineTrial(forTrial(withoutSaving(test), trial), trial, switchboard, outputs);
  };
  examine.lendTo = ({ trial }: TrialBundle) => {
    if (trial === undefined) return {};
    switchboard = new Switchboard(trial);
    return { mutants: switchboard, counters: switchboard };
  };
  return examine;
}

function withoutSaving(test: PreparedTest): PreparedTest {
  const { environment } = test;
  const store = environment.store && { ...environment.store, save: () => undefined };
  return { ...test, environment: { ...environment, store } };
}

/** Every trial of a test must get the same cases in the same order, however long they take. */
function forTrial(test: PreparedTest, { runs }: Trial): PreparedTest {
  const off = { guided: false, strict: false, allFailures: false };
  const fixed = {
    ...off,
    duration: undefined,
    concurrency: 1,
    ...(runs !== undefined && { runs }),
  };
  return { ...test, settings: settingsForRates(test.definition, { ...test.settings, ...fixed }) };
}

function examineTrial(
  test: PreparedTest,
  { mutant }: Trial,
  switchboard: Switchboard,
  outputs: OutputWatch | undefined,
): Examination {
  const run = startRun(test);
  const seams = seamsOf(run);
  const catches = new Catches(test, switchboard);
  const verdicts = mutant === undefined ? seams.verdicts : [...seams.verdicts, catches];
  run.runner.observers.add({ caseStarted: () => switchboard.restart() }, outputs ?? {});

  const untilDone = (source: InputSource): InputSource => ({
    *next() {
      switchboard.restart();
      if (!catches.isDone) return yield* source.next();
      source.close?.();
      return undefined;
    },
    close: () => source.close?.(),
  });
  function* whileNeeded(combinations: Iterable<Combination>): Iterable<Combination> {
    for (const combination of combinations) {
      if (catches.isDone || outputs?.hasNoUseFor(combination)) return;
      if (catches.needs(combination)) yield combination;
    }
  }

  return {
    run,
    task: runTest(run, {
      inputs: seams.inputs.map(untilDone),
      combinationsFor: (input) => whileNeeded(seams.combinationsFor(input)),
      verdicts,
    }),
    conclude(): TrialOutcome {
      switchboard.close();
      // `reached` is no copy, so it also gets what `afterAll` reaches before the job answers.
      const { reached, mostSteps } = switchboard;
      const findings = {
        catches: catches.list(),
        reached,
        mostSteps,
        changed: outputs?.conclude(),
      };
      return { ...conclude(run, seams.verdicts), findings };
    },
  };
}
