import type { Step } from "../print/path.js";

/** Stands on the side of a pair where there is nothing, as opposed to `undefined`. */
export const ABSENT: unique symbol = Symbol("absent");

/** Two values that correspond, and must be the same for their parents to be. */
export interface Pair {
  left: unknown;
  right: unknown;
  step?: Step;
  /** Asks whether the two are the same, without a "no" counting as a difference. */
  isTrial?: boolean;
  /** Set on two values that are already known to differ, to say why. */
  hint?: string;
}

/** Hands out pairs, and is told whether each trial succeeded. */
export type Pairs<Result = void> = Generator<Pair, Result, boolean>;

/** Decides which elements of two sequences correspond. */
export type Aligner = (left: ArrayLike<unknown>, right: ArrayLike<unknown>) => Pairs;
