import { now } from "../engine/clock.js";

export interface Limit {
  cases: number;
  milliseconds: number;
}

/** What one step of the audit has spent since it began. A case that has started always ends. */
export class Allowance {
  cases = 0;
  private readonly startedAt = now();

  isWithin({ cases, milliseconds }: Limit): boolean {
    return this.cases < cases && now() - this.startedAt < milliseconds;
  }
}
