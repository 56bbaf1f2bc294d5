import { countSubsets, type Combination } from "./combination.js";
import type { Plan } from "./plan.js";
import type { Strategy } from "./strategy.js";

/** Every subset up to the plan's complete size: by size, then in declaration order. */
export function subsets(plan: Plan): Strategy {
  return {
    extend: () => new Subsets(plan),
    count: () => countSubsets(plan.names.length, plan.completeUpTo),
  };
}

/** It reuses one array for each size, and is no generator, since it runs for every case. */
class Subsets implements IterableIterator<Combination> {
  private current: number[] = [];
  /** The last position that may change next. Those after it start again from their lowest. */
  private position = -1;

  constructor(private readonly plan: Plan) {}

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<Combination> {
    for (;;) {
      if (!this.advance()) return { done: true, value: undefined };
      const obstacle = this.plan.obstacleIn(this.current);
      if (obstacle === undefined) return { done: false, value: this.current };
      // Every subset that begins like this one, up to the obstacle's end, holds it too.
      this.position = this.current.indexOf(obstacle.at(-1)!);
    }
  }

  private advance(): boolean {
    const { current } = this;
    const count = this.plan.names.length;
    const size = current.length;
    let { position } = this;
    while (position >= 0 && current[position] === count - size + position) position--;
    if (position < 0) return this.grow();
    for (let index = current[position]! + 1; position < size;) current[position++] = index++;
    this.position = size - 1;
    return true;
  }

  private grow(): boolean {
    const size = this.current.length + 1;
    if (size > this.plan.completeUpTo) return false;
    this.position = size - 1;
    this.current = [];
    for (let index = 0; index < size; index++) this.current.push(index);
    return true;
  }
}
