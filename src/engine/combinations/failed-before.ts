import { isSameOrder, type Combination } from "./combination.js";
import type { Plan } from "./plan.js";
import type { Strategy } from "./strategy.js";

/** The sets in `known` run even where the plan would leave them out, to see that they still fail. */
export function knownSets({ known, completeUpTo }: Plan): Strategy | undefined {
  const sets = known.map(({ set }) => set).filter((set) => set.length > completeUpTo);
  if (sets.length === 0) return undefined;
  return {
    *extend(earlier) {
      yield* earlier;
      yield* sets;
    },
    count: (earlier) => earlier + sets.length,
  };
}

/** The combination of a saved input comes last, in its saved order, unless it has come already. */
export function savedCombination(plan: Plan): Strategy {
  return {
    extend(earlier, input) {
      const saved = input?.saved?.combination;
      const isWanted = saved !== undefined && saved.length > 1 && plan.hasRoomFor(saved);
      return isWanted ? including(earlier, saved) : earlier;
    },
  };
}

function* including(earlier: Iterable<Combination>, extra: Combination): Iterable<Combination> {
  let hasCome = false;
  for (const combination of earlier) {
    hasCome ||= isSameOrder(combination, extra);
    yield combination;
  }
  if (!hasCome) yield extra;
}
