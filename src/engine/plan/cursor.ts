import type { Plan } from "./plan.js";
import { countSubsets, Subsets } from "./subsets.js";
import type { Combination } from "./subsets.js";

/** Hands out the combinations of a plan, one at a time. The array is only good until the next. */
export class Cursor {
  private subsets: Subsets | undefined;
  private rows: readonly Combination[] = [];
  private nextRow = 0;
  /** What comes before the next set: other orders of the last one, and what was put back. */
  private readonly waiting: Combination[] = [];

  /** `extra` comes last, unless the plan has it anyway. */
  constructor(
    private readonly plan: Plan,
    private extra?: Combination,
  ) {
    this.subsets = new Subsets(plan.names.length, plan.completeUpTo);
    if (extra !== undefined && !isWorthAdding(plan, extra)) this.extra = undefined;
  }

  next(): Combination | undefined {
    const { plan, waiting } = this;
    while (waiting.length > 0) {
      const combination = waiting.shift()!;
      if (plan.obstacleIn(combination) === undefined) return combination;
    }
    const set = this.nextSet();
    if (set === undefined) return this.takeExtra();
    if (plan.permutes) waiting.push(...otherOrdersOf(set));
    if (this.extra !== undefined) this.dropExtraIfAmong([set, ...waiting]);
    return set;
  }

  hasNext(): boolean {
    const combination = this.next();
    if (combination !== undefined) this.putBack([combination.slice()]);
    return combination !== undefined;
  }

  /** Makes these come next, unless the plan has muted them by then. */
  putBack(combinations: Combination[]): void {
    this.waiting.unshift(...combinations);
  }

  private nextSet(): Combination | undefined {
    const { plan, subsets } = this;
    if (subsets !== undefined) {
      for (let subset = subsets.next(); subset !== undefined; subset = subsets.next()) {
        const obstacle = plan.hasObstacles ? plan.obstacleIn(subset) : undefined;
        if (obstacle === undefined) return subset;
        subsets.skipThrough(obstacle.at(-1)!);
      }
      this.subsets = undefined;
    }
    if (this.rows !== plan.rows) [this.rows, this.nextRow] = [plan.rows, 0];
    while (this.nextRow < this.rows.length) {
      const row = this.rows[this.nextRow++]!;
      if (plan.obstacleIn(row) === undefined) return row;
    }
    return undefined;
  }

  private dropExtraIfAmong(planned: Combination[]): void {
    if (planned.some((it) => isSameOrder(it, this.extra!))) this.extra = undefined;
  }

  private takeExtra(): Combination | undefined {
    const { extra, plan } = this;
    this.extra = undefined;
    return extra !== undefined && plan.obstacleIn(extra) === undefined ? extra : undefined;
  }
}

/** A plan that was narrowed on purpose takes nothing wider. */
function isWorthAdding(plan: Plan, extra: Combination): boolean {
  return extra.length > 1 && (plan.isOpen || extra.length <= plan.completeUpTo);
}

function isSameOrder(a: Combination, b: Combination): boolean {
  return a.length === b.length && a.every((index, at) => index === b[at]);
}

/** Every other order of up to three transforms; beyond that, the reverse. */
function otherOrdersOf(set: Combination): Combination[] {
  if (set.length === 1) return [];
  if (set.length !== 3) return [set.toReversed()];
  const [a, b, c] = set as [number, number, number];
  return [
    [a, c, b],
    [b, a, c],
    [b, c, a],
    [c, a, b],
    [c, b, a],
  ];
}

const MOST_TO_COUNT = 2 ** 20;

/** The cases for one input. For a huge plan with obstacles, an upper bound. */
export function countCases(plan: Plan): number {
  const count = plan.names.length;
  const sets = countSubsets(count, plan.completeUpTo) + plan.rows.length;
  if (!plan.hasObstacles && !plan.permutes) return sets;
  if (sets > MOST_TO_COUNT) {
    const triples = countSubsets(count, 3) - countSubsets(count, 2);
    return plan.permutes ? 2 * sets - count + 4 * triples : sets;
  }
  let cases = 0;
  for (const cursor = new Cursor(plan); cursor.next() !== undefined;) cases++;
  return cases;
}
