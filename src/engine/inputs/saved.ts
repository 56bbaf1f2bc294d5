import { NO_TRANSFORMS } from "../combinations/combination.js";
import type { SavedFailure } from "../environment.js";
import { recordedDraws } from "../failure/minimise.js";
import { isOrdinary } from "../failure/raw-failure.js";
import type { RunLog } from "../failure/run-log.js";
import type { PreparedTest } from "../prepared-test.js";
import { untimed, type Task } from "../scheduler/task.js";
import type { CaseRunner } from "../subject/case-runner.js";
import { generateInput, sampleInput } from "./generated.js";
import type { Input, InputSource } from "./input.js";
import { isArbitrary } from "./random/arbitrary.js";

type StoredFailure = SavedFailure & { file: string };

/** The inputs on which earlier runs failed. */
export function savedInputs(runner: CaseRunner, log: RunLog): InputSource {
  const { store } = runner.test.environment;
  let stored: StoredFailure[] | undefined;
  let index = 0;
  return {
    *next() {
      stored ??= store?.isEmpty === false ? yield* untimed(() => store.load(log.warn)) : [];
      for (let failure; (failure = stored[index]);) {
        const input = yield* restore(runner, failure, index++);
        if (input !== undefined && !input.isDiscarded) return input;
        log.warn(`${failure.file} no longer fits this test's \`generate\`. Delete it.`);
      }
      return undefined;
    },
  };
}

/** Makes the input of a saved failure again. Undefined if the test can no longer make it. */
export function* restore(
  runner: CaseRunner,
  { file, input, draws, arbitrary, transforms }: StoredFailure,
  index: number,
): Task<Input | undefined> {
  const indices = transforms.map((name) => runner.test.plan.names.indexOf(name));
  const saved = { file, combination: indices.includes(-1) ? NO_TRANSFORMS : indices };
  const blank: Input = { origin: "saved", index, value: input?.value, draws, saved };
  if (input !== undefined) return blank;
  const { generate } = runner.subject;
  if (arbitrary === undefined) {
    return typeof generate === "function" ? yield* generateInput(runner, blank) : undefined;
  }
  return isArbitrary(generate) ? yield* sampleInput(runner, blank, arbitrary) : undefined;
}

/** Saves the inputs of the failures that `generate` found. */
export function saveCounterexamples(test: PreparedTest, log: RunLog): void {
  const { plan, environment, definition } = test;
  for (const counterexample of log.counterexamples) {
    const { failure, flaky } = counterexample;
    const { input } = failure;
    if (input?.origin !== "generated" || failure.inputRun === undefined) continue;
    const isUnseeded = definition.subject.generate !== undefined && !input.tape && !input.arbitrary;
    if (isUnseeded && !log.warnings.includes(UNSEEDED)) log.warn(UNSEEDED);
    const isWorthSaving = isOrdinary(failure) || ["timeout", "crash"].includes(failure.kind);
    if (flaky || !isWorthSaving) continue;
    const saved = {
      transforms: plan.namesOf(failure.combination),
      input: { value: input.value },
      draws: recordedDraws(failure),
      arbitrary: input.arbitrary?.recipe,
    };
    counterexample.saved = environment.store?.save(saved, log.warn);
  }
}

const UNSEEDED =
  "`generate` drew nothing from `random`, so Marble can neither shrink its inputs nor make them again from a seed. Use `generate({ random })`.";
