import type { Combination } from "../combinations/combination.js";
import type { Task } from "../scheduler/task.js";
import type { CaseState } from "../subject/case-state.js";
import type { Sample } from "./random/arbitrary.js";
import { ChoiceSource } from "./random/choice-source.js";
import type { Tape } from "./random/tape.js";

export const GENERATE = "generate";

/** A source input, and where it came from. */
export interface Input {
  origin: "given" | "saved" | "generated";
  /** Its place among the inputs of the same origin. */
  index: number;
  value: unknown;
  /** Whether `assume` discarded it while it was being generated. */
  isDiscarded?: boolean;
  /** Draws to replay instead of making fresh ones, by the name of the method that draws. */
  draws?: Record<string, number[]>;
  /** What `generate` drew. */
  tape?: Tape | undefined;
  arbitrary?: { sample: Sample; recipe: ArbitraryRecipe };
  saved?: { file: string; combination: Combination | undefined };
}

/** The sample of a fast-check arbitrary, and which of its shrinks to take at each step. */
export interface ArbitraryRecipe {
  key: string;
  size: number;
  path: number[];
}

/** Hands out source inputs. By the time it is asked for the next, the last one has run. */
export interface InputSource {
  next(): Task<Input | undefined>;
  /** Called if the test stops before the inputs end. */
  close?(): void;
}

/** One source input while it runs, from `before("test")` to `after("test")`. */
export interface InputRun {
  /** What `before("test")` left in `this.value`. Never handed to user code that may change it. */
  source: unknown;
  copySource: () => unknown;
  /** Missing until the baseline has run. */
  copyBaseline: (() => unknown) | undefined;
  baselineState: CaseState | undefined;
}

/** What tells the draws of one test from those of every other. */
interface Seeded {
  seed: number;
  environment: { identity: string };
}

/** Draws depend on the seed, the test, the input and the method that draws, and nothing else. */
export function keyOfDraws({ seed, environment }: Seeded, input: Input, step: string): string {
  return `${seed} ${environment.identity} ${input.origin} ${input.index} ${step}`;
}

export function choicesFor(test: Seeded, input: Input, step: string): ChoiceSource {
  const recorded = input.draws?.[step];
  if (recorded !== undefined) return ChoiceSource.replay(recorded);
  const size = step === GENERATE ? input.index : Infinity;
  return ChoiceSource.fresh(keyOfDraws(test, input, step), size);
}
