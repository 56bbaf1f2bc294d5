import type { Context } from "../definition/context.js";
import { MalformedTest } from "../definition/errors.js";
import { DEFAULT_RUNS, toMilliseconds } from "../definition/settings.js";
import type { TestSettings } from "../definition/settings.js";
import { printValue } from "../values/print.js";
import { groupDigits } from "../values/text.js";
import { now } from "./clock.js";
import type { ArbitraryRecipe, FailureStore, SavedFailure } from "./environment.js";
import { GENERATE, keyOfDraws } from "./input.js";
import type { Input } from "./input.js";
import { isArbitrary, sampleArbitrary } from "./random/arbitrary.js";
import type { Sample } from "./random/arbitrary.js";
import { untimed } from "./task.js";
import type { Task } from "./task.js";
import { NO_TRANSFORMS } from "./test-lane.js";
import type { TestRun } from "./test-run.js";

/** An iterable of unknown length that goes on for longer than this is taken to be endless. */
const MAX_STREAMED_VALUES = 1_000_000;

/** Returns whether to go on to the next input. */
type Visit = (input: Input) => Task<boolean>;

/** Visits the saved inputs, then the given ones, then generated ones. */
export function* eachInput(run: TestRun, visit: Visit): Task<void> {
  const { store } = run.environment;
  if (store?.isEmpty === false && !(yield* eachSaved(run, store, visit))) return;
  if (!(yield* eachGiven(run, visit))) return;
  if (run.subject.generate !== undefined) yield* eachGenerated(run, visit);
}

export function lengthOf(values: Iterable<unknown>): number | undefined {
  const { length, size } = values as { length?: unknown; size?: unknown };
  const count = length ?? size;
  return typeof count === "number" ? count : undefined;
}

export function runsOf({ runs, duration }: TestSettings): number {
  return runs ?? (duration === undefined ? DEFAULT_RUNS : Infinity);
}

function* eachGiven(run: TestRun, visit: Visit): Task<boolean> {
  const { lane, subject } = run;
  run.reset();
  const { values, value, generate } = subject;
  if (values === undefined) {
    if (value === undefined && generate !== undefined) return true;
    return yield* visit({ origin: "given", index: 0, value });
  }
  const limit = lengthOf(values) === undefined ? MAX_STREAMED_VALUES : Infinity;
  let index = 0;
  lane.step = "values";
  for (const value of values) {
    if (lane.lap()) yield;
    if (index === limit) {
      throw new MalformedTest(
        "endless values",
        `\`values\` has not ended after ${groupDigits(limit)} inputs. Make it end, or use \`generate\` with --runs or --duration.`,
      );
    }
    if (!(yield* visit({ origin: "given", index: index++, value }))) return false;
    run.reset();
    lane.step = "values";
  }
  if (index > 0 || generate !== undefined) return true;
  throw new MalformedTest("empty values", "`values` has no input, so nothing was tested. Add one.");
}

function* eachGenerated(run: TestRun, visit: Visit): Task<void> {
  const runs = runsOf(run.settings);
  const endsAt = now() + toMilliseconds(run.settings.duration ?? Infinity);
  for (let index = 0; index < runs && (index === 0 || now() < endsAt); index++) {
    const input = yield* generateInput(run, { origin: "generated", index, value: undefined });
    if (input === undefined) run.tally.discardInput();
    else if (!(yield* visit(input))) return;
  }
}

/** Gives `blank` its value, from its draws or fresh ones. Undefined if `assume` discards it. */
export function* generateInput(run: TestRun, blank: Input): Task<Input | undefined> {
  const { lane, subject } = run;
  run.reset();
  lane.input = blank;
  if (typeof subject.generate !== "function") {
    const recipe = { key: keyOfDraws(run, blank, GENERATE), size: blank.index, path: [] };
    return yield* sampleInput(run, blank, recipe);
  }
  const generate = subject.generate as (context: Context) => unknown;
  try {
    const value = yield* lane.call(GENERATE, () => generate.call(subject, lane.context));
    const tape = lane.scratch?.sources.get(GENERATE)?.tape;
    if (isArbitrary(value)) {
      throw new MalformedTest(
        "generate returned an arbitrary",
        "Give the arbitrary itself, as in `generate: fc.integer()`, not a method that returns it.",
      );
    }
    if (value === undefined && blank.index === 0) run.tally.generatedNothing = true;
    else if (value !== undefined) run.tally.generatedNothing = false;
    return lane.isDiscarded ? undefined : { ...blank, value, tape };
  } catch (error) {
    if (lane.isDiscarded) return undefined;
    throw error;
  }
}

function* sampleInput(
  run: TestRun,
  blank: Input,
  recipe: ArbitraryRecipe,
): Task<Input | undefined> {
  const { generate } = run.subject;
  if (!isArbitrary(generate)) {
    throw new MalformedTest(
      "bad generate",
      `\`generate\` must be a method or a fast-check arbitrary, not ${printValue(generate)}.`,
    );
  }
  const sample = (yield* run.lane.call(GENERATE, () =>
    recipe.path.reduce<Sample | undefined>(
      nthShrink,
      sampleArbitrary(generate, recipe.key, recipe.size),
    ),
  )) as Sample | undefined;
  return sample && { ...blank, value: sample.value, arbitrary: { sample, recipe } };
}

function nthShrink(sample: Sample | undefined, index: number): Sample | undefined {
  for (const shrunk of sample?.shrinks() ?? []) if (index-- === 0) return shrunk;
  return undefined;
}

function* eachSaved(run: TestRun, store: FailureStore, visit: Visit): Task<boolean> {
  const failures = yield* untimed(() => store.load(run.warn));
  for (const [index, failure] of failures.entries()) {
    const input = yield* restore(run, failure, index);
    if (input === undefined) {
      run.warn(`${failure.file} no longer fits this test's \`generate\`. Delete it.`);
    } else if (!(yield* visit(input))) return false;
  }
  return true;
}

function* restore(
  run: TestRun,
  { file, input, draws, arbitrary, transforms }: SavedFailure & { file: string },
  index: number,
): Task<Input | undefined> {
  const indices = transforms.map((name) => run.plan.names.indexOf(name));
  const saved = { file, combination: indices.includes(-1) ? NO_TRANSFORMS : indices };
  const blank: Input = { origin: "saved", index, value: input?.value, draws, saved };
  if (input !== undefined) return blank;
  const { generate } = run.subject;
  if (arbitrary === undefined) {
    return typeof generate === "function" ? yield* generateInput(run, blank) : undefined;
  }
  return isArbitrary(generate) ? yield* sampleInput(run, blank, arbitrary) : undefined;
}
