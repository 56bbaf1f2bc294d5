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

/** Which numbers count as the same without being identical. */
export interface Tolerance {
  /** `gap` is their distance, where it is known better than their difference would give it. */
  accepts(left: number, right: number, gap?: number): boolean;
  /** A scale on which the widest gap that it accepts is about the same everywhere. */
  scale(value: number): number;
}

/** Hands out pairs, and is told whether each trial succeeded. */
export type Pairs<Result = void> = Generator<Pair, Result, boolean>;

/** Decides which elements of two sequences correspond. */
export type Aligner = (left: ArrayLike<unknown>, right: ArrayLike<unknown>) => Pairs;
