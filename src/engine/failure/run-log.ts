import type { Counterexample, RawFailure } from "./raw-failure.js";

/** What has gone wrong in a test so far. */
export class RunLog {
  counterexamples: Counterexample[] = [];
  readonly warnings: string[] = [];
  /** A failure that waits for `after("test")`. If that hook hangs, it must not be lost. */
  pending: RawFailure | undefined = undefined;

  add(failure: RawFailure): Counterexample {
    const counterexample = { found: failure, failure };
    this.pending = undefined;
    this.counterexamples.push(counterexample);
    return counterexample;
  }

  readonly warn = (warning: string): void => {
    this.warnings.push(warning);
  };
}
