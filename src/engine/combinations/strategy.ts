import type { Input } from "../inputs/input.js";
import type { Combination } from "./combination.js";

/**
 * Adds combinations to those of the strategies before it. It need not mind `exclusive` or known
 * failures: what the plan does not allow is dropped afterwards. Duplicates are not, so leave out
 * what `earlier` has. A combination is an array of transforms' indices, in the order they apply.
 */
export interface Strategy {
  /**
   * All the combinations of one input: those of `earlier`, and this strategy's own. An array is only
   * good until the next is taken, so copy one to keep it. There is no `input` when cases are counted.
   */
  extend(earlier: Iterable<Combination>, input?: Input): Iterable<Combination>;
  /** At most how many `extend` gives for this many earlier ones. Only huge plans rely on it. */
  count?(earlier: number): number;
  /** Called when the plan has forbidden another set. */
  replan?(): void;
  /** What is and is not covered, for the test's line, if the strategy takes a sample. */
  coverage?: string;
}
