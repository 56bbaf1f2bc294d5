import type { Combination } from "../../engine/combinations/combination.js";
import type { Rng } from "../../engine/inputs/random/rng.js";
import type { SampledInput } from "../sample/sample.js";

/** A case that passed, to run again with wrong outputs. */
export interface Target {
  sampled: SampledInput;
  combination: Combination;
}

/** The cases that passed, shuffled. `leading` has the narrowest one for each transform. */
export function targetsOf(
  inputs: readonly SampledInput[],
  rng: Rng,
): { leading: Target[]; others: Target[] } {
  const shuffled = inputs
    .flatMap((sampled) => sampled.passed.map((combination) => ({ sampled, combination })))
    .map((target) => ({ target, rank: rng.fraction() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ target }) => target);
  const narrowest = new Map<number, Target>();
  for (const target of shuffled) {
    for (const index of target.combination) {
      const width = narrowest.get(index)?.combination.length ?? Infinity;
      if (target.combination.length < width) narrowest.set(index, target);
    }
  }
  const leading = new Set(narrowest.values());
  return { leading: [...leading], others: shuffled.filter((it) => !leading.has(it)) };
}
