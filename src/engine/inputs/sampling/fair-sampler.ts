import type { Alphabet } from "../random/alphabet.js";
import type { Rng } from "../random/rng.js";
import { clamp, type Range, type Tape } from "../random/tape.js";

/** How far a `ChoiceSource` has got. */
export interface Progress {
  readonly tape: Tape;
  readonly looseDraws: number;
  readonly openLists: number;
}

/** The least number of loose draws before a streak steps in, and the length of its first part. */
const STREAK_AFTER = 10_000;
const STREAK_LENGTH = 1500;
/** Lists inside two other lists start to thin out at about this length of tape. */
const CROWDED_TAPE = 1000;

/** Decides fresh draws, uniformly and independently. It steps in only to end a runaway recursion. */
export class FairSampler {
  protected readonly rng: Rng;
  #streakStart: number | undefined;

  constructor(rng: Rng) {
    this.rng = rng;
  }

  number(range: Range, progress: Progress): number {
    if (range.kind === "float") return this.between(range.min, range.max, range);
    return this.#streak(range, progress) ?? this.rng.int(range.min, range.max);
  }

  /** A whole number that stands for a choice, so that no value of it is special. */
  branch(range: Range, progress: Progress): number {
    return this.#streak(range, progress) ?? range.min + this.rng.below(range.max - range.min + 1);
  }

  character(range: Range, progress: Progress): number {
    return this.branch(range, progress);
  }

  /** All the characters of a string, or nothing to have it drawn as a list. */
  text(
    _min: number,
    _max: number,
    _alphabet: Alphabet,
    _progress: Progress,
  ): readonly number[] | undefined {
    return undefined;
  }

  /** Returns the list's length. */
  startList(min: number, max: number, progress: Progress): number {
    return this.isCrowded(progress) ? min : this.rng.int(min, max);
  }

  startItem(_index: number): void {}

  endList(): void {}

  /** Without thinning, a generator that recurses through its lists would grow without end. */
  protected isCrowded({ openLists, tape }: Progress): boolean {
    if (openLists < 2) return false;
    const crowding = ((openLists - 1) * tape.values.length) / CROWDED_TAPE;
    return this.rng.roll() * (1 + crowding ** 2) >= 1;
  }

  /** Uniform over a part of a range. */
  protected between(min: number, max: number, range: Range): number {
    if (range.kind !== "float") {
      return max - min < 2 ** 32 ? min + this.rng.below(max - min + 1) : this.rng.int(min, max);
    }
    // In this form it cannot overflow, as `max - min` can.
    const fraction = this.rng.fraction();
    return clamp(min * (1 - fraction) + max * fraction, range);
  }

  /**
   * A tree that forks on a fair coin does end, but now and then only after millions of draws. A
   * streak of one side and then a longer one of the other closes it, whichever side means "leaf".
   */
  #streak({ min, max }: Range, { looseDraws }: Progress): number | undefined {
    if (looseDraws < STREAK_AFTER || max - min !== 1) return undefined;
    this.#streakStart ??= looseDraws + this.rng.below(2 * STREAK_AFTER);
    const progress = (looseDraws - this.#streakStart) / STREAK_LENGTH;
    if (progress < 0 || progress >= 4) return undefined;
    return progress < 1 ? min : max;
  }
}
