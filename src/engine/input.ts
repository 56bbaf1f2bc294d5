import type { ArbitraryRecipe } from "./environment.js";
import type { Combination } from "./plan/subsets.js";
import type { Sample } from "./random/arbitrary.js";
import { Source } from "./random/source.js";
import type { Tape } from "./random/source.js";
import type { TestRun } from "./test-run.js";

export const GENERATE = "generate";

/** A source input, and where it came from. */
export interface Input {
  origin: "given" | "saved" | "generated";
  /** Its place among the inputs of the same origin. */
  index: number;
  value: unknown;
  /** Draws to replay instead of making fresh ones, by the name of the method that draws. */
  draws?: Record<string, number[]>;
  /** What `generate` drew. */
  tape?: Tape | undefined;
  arbitrary?: { sample: Sample; recipe: ArbitraryRecipe };
  saved?: { file: string; combination: Combination | undefined };
}

/** Draws depend on the seed, the test, the input and the method that draws, and nothing else. */
export function keyOfDraws(run: TestRun, input: Input, step: string): string {
  return `${run.seed} ${run.environment.identity} ${input.origin} ${input.index} ${step}`;
}

export function sourceFor(run: TestRun, input: Input, step: string): Source {
  const recorded = input.draws?.[step];
  if (recorded !== undefined) return Source.replay(recorded);
  return Source.fresh(keyOfDraws(run, input, step), step === GENERATE ? input.index : Infinity);
}
