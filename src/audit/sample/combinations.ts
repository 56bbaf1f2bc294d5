import type { Combination } from "../../engine/combinations/combination.js";
import { combinationsOf } from "../../engine/combinations/strategies.js";
import type { PreparedTest } from "../../engine/prepared-test.js";

/** Enough for every subset of 16 transforms. */
const MOST_TO_LIST = 2 ** 16;

/** The audit takes its combinations from the test's plan, so it runs none that a run would not. */
export interface Combinations {
  /** Each transform alone, or the one combination that `--transforms` chose. */
  singles: Combination[];
  /** The others, narrowest first. */
  wider: Combination[];
}

export function listCombinations({ plan, strategies }: PreparedTest): Combinations {
  const listed: Combinations = { singles: [], wider: [] };
  for (const combination of combinationsOf(strategies)) {
    if (listed.wider.length === MOST_TO_LIST) break;
    const isSingle = combination.length === 1 || plan.chosen !== undefined;
    if (plan.allows(combination)) listed[isSingle ? "singles" : "wider"].push(combination.slice());
  }
  return listed;
}

/** At most `count` items, in order: half from the start, and half spread up to the very last. */
export function thinned<Item>(items: readonly Item[], count: number): Item[] {
  if (items.length <= count) return [...items];
  const head = Math.floor(count / 2);
  const stride = (items.length - head) / (count - head);
  const spread = Array.from(
    { length: count - head },
    (_, at) => items[head - 1 + Math.round((at + 1) * stride)]!,
  );
  return [...items.slice(0, head), ...spread];
}
