import type { Bundle } from "../../loader/bundle/bundle.js";
import type { Catch, ChangedOutput } from "../../report/mutation.js";
import type { Outcome } from "../../report/outcome.js";

/** One run of one test on fresh modules, with at most one mutant switched on. */
export interface Trial {
  /** The key of that mutant. */
  mutant?: number;
  /** How many steps a case may take before it counts as endless. */
  stepLimit?: number;
  /** Takes the place of the test's own setting. */
  runs?: number | undefined;
  /** What to do with the outputs. A job needs these in this order, and all on one test. */
  outputs?: "keep" | "check stability" | "compare";
}

/** A trial travels to its job with the bundle, since the top level may hold the mutant. */
export interface TrialBundle extends Bundle {
  trial?: Trial;
}

export interface Findings {
  catches: Omit<Catch, "test">[];
  /** The keys of the mutants whose code ran. */
  reached: number[];
  /** The most that a case, or the loading, took. */
  mostSteps: number;
  changed?: Omit<ChangedOutput, "test">;
}

/** There are no findings if the test never started, or its process died. */
export interface TrialOutcome extends Outcome {
  findings?: Findings;
}
