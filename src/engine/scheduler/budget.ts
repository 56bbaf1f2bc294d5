import { now } from "./clock.js";

export interface Limit {
  cases: number;
  milliseconds: number;
}

/** What a search has spent since it began. A case that has started always ends. */
export class Budget {
  spent = 0;
  /** True once `spend` has refused: a search that ends on its last case was not cut short. */
  exhausted = false;
  private readonly startedAt = now();

  constructor(private readonly limit: Limit) {}

  /** Takes one case, or refuses. */
  spend(limit = this.limit): boolean {
    this.exhausted = !this.isWithin(limit);
    if (!this.exhausted) this.spent++;
    return !this.exhausted;
  }

  isWithin({ cases, milliseconds } = this.limit): boolean {
    return this.spent < cases && now() - this.startedAt < milliseconds;
  }
}
