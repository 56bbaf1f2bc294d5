import { Cursor } from "../engine/plan/cursor.js";
import type { Plan } from "../engine/plan/plan.js";
import type { Combination } from "../engine/plan/subsets.js";

/** Enough for every subset of 16 transforms. */
const MOST_TO_LIST = 2 ** 16;

/** The audit takes its combinations from the test's plan, so it runs none that a run would not. */
export interface Combinations {
  /** Each transform alone, or the one combination that `--transforms` chose. */
  singles: Combination[];
  /** The others, narrowest first. */
  wider: Combination[];
}

export function listCombinations(plan: Plan): Combinations {
  const listed: Combinations = { singles: [], wider: [] };
  const cursor = new Cursor(plan);
  for (let next; listed.wider.length < MOST_TO_LIST && (next = cursor.next());) {
    const isSingle = next.length === 1 || plan.chosen !== undefined;
    (isSingle ? listed.singles : listed.wider).push(next.slice());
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
