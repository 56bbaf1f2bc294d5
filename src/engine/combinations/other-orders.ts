import { countSubsets, type Combination } from "./combination.js";
import type { Plan } from "./plan.js";
import type { Strategy } from "./strategy.js";

/** `permute`: after each combination, every other order of up to three transforms, or the reverse. */
export function otherOrders({ settings, names }: Plan): Strategy | undefined {
  if (!settings.permute) return undefined;
  const triples = countSubsets(names.length, 3) - countSubsets(names.length, 2);
  return {
    *extend(earlier) {
      for (const combination of earlier) yield* [combination, ...otherOrdersOf(combination)];
    },
    count: (earlier) => 2 * earlier - names.length + 4 * triples,
  };
}

function otherOrdersOf(combination: Combination): Combination[] {
  if (combination.length === 1) return [];
  if (combination.length !== 3) return [combination.toReversed()];
  const [a, b, c] = combination as [number, number, number];
  return [
    [a, c, b],
    [b, a, c],
    [b, c, a],
    [c, a, b],
    [c, b, a],
  ];
}
