import type { Outcome } from "../../report/outcome.js";
import type { Counterexample, RawFailure } from "../failure/raw-failure.js";

/** Decides what a failure means for a test. Unless one says otherwise, the first failure ends it. */
export interface Verdict {
  /** Whether this failure of a case does not count, so that the test goes on as if it had passed. */
  mutes?(failure: RawFailure): boolean;
  /** Whether the test goes on after this failure, which has been run again and shrunk. */
  goesOnAfter?(counterexample: Counterexample): boolean;
  /** Adds to the outcome. Only one with no failures comes from a test that ran to its end. */
  conclude?(outcome: Outcome): void;
}
