import type { Context } from "../../definition/context.js";
import { MalformedTest } from "../../definition/errors.js";
import {
  DEFAULT_RUNS,
  toMilliseconds,
  type TestSettings,
} from "../../definition/settings/settings.js";
import { printValue } from "../../values/print/print.js";
import { now } from "../scheduler/clock.js";
import { isThenable, untimed, type Task } from "../scheduler/task.js";
import type { CaseRunner } from "../subject/case-runner.js";
import {
  GENERATE,
  needsFairDraws,
  type ArbitraryRecipe,
  type Input,
  type InputSource,
} from "./input.js";
import { isArbitrary, sampleArbitrary, UNBIASED, type Sample } from "./random/arbitrary.js";

export function runsOf({ runs, duration }: TestSettings, byDefault = DEFAULT_RUNS): number {
  return runs ?? (duration === undefined ? byDefault : Infinity);
}

/** An input that has yet to be generated. All have one shape, which keeps the engine's code fast. */
export function blankInput(index: number, varies?: Input["varies"]): Input {
  return {
    origin: "generated",
    index,
    value: undefined,
    tape: undefined,
    isDiscarded: false,
    varies,
  };
}

/** The inputs that `generate` makes from fresh draws, or from those that `blankAt` asks for. */
export function generatedInputs(
  runner: CaseRunner,
  defaultRuns?: number,
  blankAt: (index: number) => Input = blankInput,
): InputSource {
  const { settings } = runner.test;
  const runs = runner.subject.generate === undefined ? 0 : runsOf(settings, defaultRuns);
  const duration = toMilliseconds(settings.duration ?? Infinity);
  const isMethod = typeof runner.subject.generate === "function";
  let index = 0;
  let endsAt = Infinity;
  let latest: Input | undefined;
  let hasGivenOnlyUndefined = false;
  function* start(): Task<Input> {
    const { constants } = runner.test.environment;
    // Reading them here keeps it out of the time that `generate` is allowed.
    if (isMethod && constants !== undefined) yield* untimed(constants);
    endsAt = now() + duration;
    return yield* generateInput(runner, (latest = blankAt(index++)));
  }
  // oxlint-disable-next-line require-yield
  function* end(): Task<undefined> {
    if (!hasGivenOnlyUndefined) return undefined;
    const message = "`generate` must return the input. Is a `return` missing?";
    runner.reset();
    throw new MalformedTest("generate returned nothing", message);
  }
  return {
    // Not a generator itself, since one more for each input is a cost that shows.
    next() {
      if (latest === undefined) return runs === 0 ? end() : start();
      if (latest.value !== undefined) hasGivenOnlyUndefined = false;
      else if (index === 1) hasGivenOnlyUndefined = !latest.isDiscarded && isMethod;
      const isOver = index === runs || (endsAt < Infinity && now() >= endsAt);
      return isOver ? end() : generateInput(runner, (latest = blankAt(index++)));
    },
  };
}

/** Gives `blank` its value, from its recorded draws or from fresh ones. */
export function* generateInput(runner: CaseRunner, blank: Input): Task<Input> {
  const { subject } = runner;
  runner.reset(blank);
  if (typeof subject.generate !== "function") {
    const { seed, environment, settings } = runner.test;
    const key = `${seed} ${environment.identity} ${blank.origin} ${blank.index} ${GENERATE}`;
    const size = needsFairDraws(settings) ? UNBIASED : blank.index;
    return yield* sampleInput(runner, blank, { key, size, path: [] });
  }
  const generate = subject.generate as (context: Context) => unknown;
  let value: unknown;
  // This is `runner.call`, in line for speed.
  runner.step = GENERATE;
  try {
    const returned = generate.call(subject, runner.context);
    value = isThenable(returned) ? yield returned : returned;
  } catch (error) {
    if (!runner.isDiscarded) throw error;
  } finally {
    if (runner.checkDeadline(GENERATE)) yield;
  }
  if (isArbitrary(value)) {
    throw new MalformedTest(
      "generate returned an arbitrary",
      "Give the arbitrary itself, as in `generate: fc.integer()`, not a method that returns it.",
    );
  }
  blank.value = value;
  blank.tape = runner.state?.choicesOf(GENERATE)?.tape;
  blank.isDiscarded = runner.isDiscarded;
  return blank;
}

/** Takes the sample of a fast-check arbitrary that the recipe leads to. */
export function* sampleInput(
  runner: CaseRunner,
  blank: Input,
  recipe: ArbitraryRecipe,
): Task<Input> {
  const { generate } = runner.subject;
  if (!isArbitrary(generate)) {
    throw new MalformedTest(
      "bad generate",
      `\`generate\` must be a method or a fast-check arbitrary, not ${printValue(generate)}.`,
    );
  }
  const sample = (yield* runner.call(GENERATE, () =>
    recipe.path.reduce<Sample | undefined>(
      nthShrink,
      sampleArbitrary(generate, recipe.key, recipe.size),
    ),
  )) as Sample | undefined;
  if (sample === undefined) return { ...blank, isDiscarded: true };
  return { ...blank, value: sample.value, arbitrary: { sample, recipe } };
}

function nthShrink(sample: Sample | undefined, index: number): Sample | undefined {
  for (const shrunk of sample?.shrinks() ?? []) if (index-- === 0) return shrunk;
  return undefined;
}
