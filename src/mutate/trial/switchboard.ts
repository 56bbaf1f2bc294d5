import type { Trial } from "./trial.js";

export const ENDLESS = "Marble ended this mutant, which ran far longer than the original code";

/**
 * What one copy of the modules asks whether a mutant is on, and tells of each branch that it takes.
 * Code that an earlier trial left running has its own, so it cannot disturb this one.
 */
export class Switchboard {
  readonly reached: number[] = [];
  mostSteps = 0;
  /** It stays true, because the code may catch the error. */
  hasHung = false;
  private readonly mutant: number;
  private stepLimit: number;
  private readonly isReached: boolean[] = [];
  private steps = 0;

  constructor({ mutant = -1, stepLimit = Infinity }: Trial) {
    this.mutant = mutant;
    this.stepLimit = stepLimit;
  }

  isOn(key: number): boolean {
    if (this.mutant >= 0) return key === this.mutant;
    if (this.isReached[key] !== true) this.reached.push(key);
    this.isReached[key] = true;
    return false;
  }

  /** Stands in for `Counters.add`. Only the sum of all branches matters here. */
  add(): () => void {
    return this.step;
  }

  /** Starts the count again, for the next case or input. */
  restart(): void {
    this.mostSteps = Math.max(this.mostSteps, this.steps);
    this.steps = 0;
  }

  /** `afterAll` and timers that are left come after the steps were measured, so they have no limit. */
  close(): void {
    this.restart();
    if (!this.hasHung) this.stepLimit = Infinity;
  }

  private readonly step = (): void => {
    if (++this.steps <= this.stepLimit) return;
    this.hasHung = true;
    throw new RangeError(ENDLESS);
  };
}
