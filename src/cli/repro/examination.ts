import { MalformedTest } from "../../definition/errors.js";
import { conclude } from "../../engine/conclude.js";
import { plainExamination, type Examination } from "../../engine/examination.js";
import { givenInputs } from "../../engine/inputs/given.js";
import type { Input } from "../../engine/inputs/input.js";
import { restore } from "../../engine/inputs/saved.js";
import type { CaseObserver } from "../../engine/observers/observer.js";
import { prepare, type PreparedTest } from "../../engine/prepared-test.js";
import { runTest } from "../../engine/run-test.js";
import type { Task } from "../../engine/scheduler/task.js";
import type { CaseRunner } from "../../engine/subject/case-runner.js";
import { startRun } from "../../engine/test-run.js";
import { emptyOutcome } from "../../report/outcome.js";
import type { ReproRequest } from "../../reporters/repro/request.js";
import { isSame } from "../../values/compare/compare.js";
import { print } from "../terminal.js";

/** What a repro file asks of one of the tests that its filter selects. It saves no failure. */
export function reproExamination(test: PreparedTest, request: ReproRequest): Examination {
  const { definition, environment } = test;
  if (request.test !== undefined && request.test !== definition.name)
    return { run: startRun(test), task: runNothing(), conclude: emptyOutcome };
  if (request.transforms !== undefined) return examineCase(test, request, request.transforms);
  const store = environment.store && { ...environment.store, save: () => undefined };
  return plainExamination({ ...test, environment: { ...environment, store } });
}

function* runNothing(): Task<void> {}

/** The transforms run anew, because the fix may lie in code that they call. */
function examineCase(
  { definition, settings, environment, plan }: PreparedTest,
  request: ReproRequest,
  transforms: string[],
): Examination {
  const run = startRun(prepare(definition, { ...settings, known: [], strict: false }, environment));
  const { runner, stats } = run;
  const combination = transforms.map((name) => plan.names.indexOf(name));
  if ("followUp" in request) runner.observers.add(noteIfOther(request.followUp));
  let isTaken = false;
  function* next(): Task<Input | undefined> {
    if (isTaken) return undefined;
    isTaken = true;
    if (combination.includes(-1)) throw outdated(transforms[combination.indexOf(-1)]!);
    return yield* inputOf(runner, request);
  }
  const combinations = combination.length > 0 ? [combination] : [];
  return {
    run,
    task: runTest(run, { inputs: [{ next }], combinationsFor: () => combinations, verdicts: [] }),
    conclude() {
      const outcome = conclude(run, []);
      const hasOnlyBaseline = combinations.length === 0 && stats.discardedInputs === 0;
      // The file is its own replay, and its input was saved nowhere else.
      const failures = outcome.failures
        .filter(({ kind }) => !(kind === "discarded" && hasOnlyBaseline))
        .map((it) => ({ ...it, replay: undefined, saved: undefined }));
      return { ...outcome, failures };
    },
  };
}

/** As a saved input, it is run as it is, and not shrunk. */
function* inputOf(runner: CaseRunner, request: ReproRequest): Task<Input> {
  const { file, given, arbitrary, draws = {} } = request;
  let input = "source" in request ? { value: request.source } : undefined;
  if (input === undefined && given !== undefined) input = yield* nthGiven(runner, given);
  const restored = yield* restore(runner, { file, transforms: [], input, draws, arbitrary }, 0);
  if (restored === undefined) throw outdated("`generate` of the same kind");
  return restored;
}

function* nthGiven(runner: CaseRunner, index: number): Task<Input> {
  const inputs = givenInputs(runner);
  for (let input; (input = yield* inputs.next());) if (input.index === index) return input;
  throw outdated(`entry ${index} of \`values\``);
}

function outdated(missing: string): MalformedTest {
  const message = `The test no longer has ${missing}. Write the repro file again, or delete it.`;
  return new MalformedTest("the test has changed", message);
}

const noteIfOther = (followUp: unknown): CaseObserver => ({
  beforeExecute({ subject }) {
    if (isSame(subject.value, followUp) !== false) return;
    print("stderr", "Note: the transforms now make another follow-up input than `followUp`.\n");
  },
});
