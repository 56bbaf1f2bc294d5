import type { Input } from "../inputs/input.js";
import type { Combination } from "./combination.js";
import { coveringRows } from "./covering-rows.js";
import { knownSets, savedCombination } from "./failed-before.js";
import { otherOrders } from "./other-orders.js";
import type { Plan } from "./plan.js";
import { sequences } from "./sequences.js";
import type { Strategy } from "./strategy.js";
import { subsets } from "./subsets.js";

/** In the order they apply. Each gives nothing where the test's settings do not ask for it. */
const STRATEGIES: ((plan: Plan) => Strategy | undefined)[] = [
  subsets,
  knownSets,
  coveringRows,
  otherOrders,
  sequences,
  savedCombination,
];

/** Beyond this many cases, the strategies' own bounds stand in for counting them. */
const MOST_TO_COUNT = 2 ** 20;

export function strategiesOf(plan: Plan): Strategy[] {
  const { chosen } = plan;
  if (chosen !== undefined) return [{ extend: () => [chosen] }];
  return STRATEGIES.flatMap((make) => make(plan) ?? []);
}

export function combinationsOf(
  strategies: readonly Strategy[],
  input?: Input,
): Iterable<Combination> {
  let combinations: Iterable<Combination> = [];
  for (const strategy of strategies) combinations = strategy.extend(combinations, input);
  return combinations;
}

export function coverageOf(strategies: readonly Strategy[]): string | undefined {
  return strategies.flatMap(({ coverage }) => coverage ?? []).join("; ") || undefined;
}

/** The cases for one input. For a huge plan, an upper bound. */
export function countCases(plan: Plan, strategies: readonly Strategy[]): number {
  const bound = strategies.reduce((count, strategy) => strategy.count?.(count) ?? count, 0);
  if (bound > MOST_TO_COUNT) return bound;
  let cases = 0;
  for (const combination of combinationsOf(strategies)) if (plan.allows(combination)) cases++;
  return cases;
}
