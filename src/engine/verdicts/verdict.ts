import type { Outcome } from "../../report/outcome.js";
import type { Counterexample, RawFailure } from "../failure/raw-failure.js";

/** Decides what a failure means for a test. Unless one says otherwise, the first failure ends it. */
export interface Verdict {
  /** Whether this failure of a case or of a baseline does not count, so that the test goes on. */
  mutes?(failure: RawFailure): boolean;
  /** Whether the test goes on after this failure, which has been run again and shrunk. */
  goesOnAfter?(counterexample: Counterexample): boolean;
  /** Adds to the outcome. Only one with no failures comes from a test that ran to its end. */
  conclude?(outcome: Outcome): void;
}

/** The failures that count. Ask only once about each, since a verdict counts what it mutes. */
export function unmuted(
  failures: readonly RawFailure[],
  verdicts: readonly Verdict[],
): RawFailure[] {
  return failures.filter((failure) => !verdicts.some((it) => it.mutes?.(failure)));
}
