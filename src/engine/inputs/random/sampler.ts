import { Rng } from "./rng.js";
import { clamp, isSameRange, simplest, type Range, type Tape } from "./tape.js";

/** The size from which the whole of every range is in play. */
const FULL_SIZE = 30;
/** Below this size, half of the values are edge values. */
const EDGY_SIZE = 10;
/** A range with no more values than this is a choice of branch. All its values are edges. */
const FEW_VALUES = 4;
/** Each input takes one rate from each list, so some inputs are plain and others extreme. */
const EDGE_RATES = [0.05, 0.15, 0.15, 0.4];
const REPEAT_RATES = [0, 0.1, 0.1, 0.5];

/**
 * A bias could keep a loop going for ever, so it ends after this many loose draws (see `ChoiceSource`).
 * Hence whatever ends with fair draws ends here too.
 */
const PATIENCE = 200;
const PATIENCE_AT_SIZE_0 = 64;
/** The least number of loose draws before `#streak` steps in, and the length of its first part. */
const STREAK_AFTER = 10_000;
const STREAK_LENGTH = 1500;
/** Lists inside two other lists start to thin out at about this length of tape. */
const CROWDED_TAPE = 1000;

/** Decides the values of a fresh source: small ones first, edges and repeats often. */
export class Sampler {
  readonly #rng: Rng;
  readonly #size: number;
  readonly #tape: Tape;
  readonly #edgeRate: number;
  readonly #repeatRate: number;
  #streakStart: number | undefined;

  constructor(key: string, size: number, tape: Tape) {
    this.#rng = Rng.seeded(`${size}:${key}`);
    this.#size = size;
    this.#tape = tape;
    this.#edgeRate = size < EDGY_SIZE ? 0.5 : this.#rng.pick(EDGE_RATES);
    this.#repeatRate = this.#rng.pick(REPEAT_RATES);
  }

  /** A value with no taste for edges or repeats. */
  fair(range: Range, looseDraws: number): number {
    if (this.#sizeAfter(looseDraws) === 0) return simplest(range);
    return this.#streak(range, looseDraws) ?? this.#within(Infinity, range);
  }

  biased(range: Range, looseDraws: number): number {
    const size = this.#sizeAfter(looseDraws);
    const isBranch = range.kind === "int" && range.max - range.min < FEW_VALUES;
    if (size === 0 || size === undefined || isBranch) return this.fair(range, looseDraws);

    // The commonest edges are not left to luck: they open the inputs of sizes 1 to 4.
    const opening = this.#tape.values.length === 0 ? mainEdges(range)[size - 1] : undefined;
    if (opening !== undefined) return clamp(opening, range);

    const repeated = this.#rng.chance(this.#repeatRate) ? this.#repeat(range) : undefined;
    if (repeated !== undefined) return repeated;
    if (this.#rng.chance(this.#edgeRate)) return this.#edge(range);
    return this.#within(reach(widthOf(range), size), range);
  }

  /** How many items, up to `most`, a list inside `depth` other lists has beyond its least. */
  extraItems(most: number, depth: number, looseDraws: number): number {
    // Without thinning, a generator that recurses through its lists would grow without end.
    const crowding = (Math.max(0, depth - 1) * this.#tape.values.length) / CROWDED_TAPE;
    if (!this.#rng.chance(1 / (1 + crowding ** 2))) return 0;

    const limit = Math.min(most, reach(most, this.#sizeAfter(looseDraws) ?? Infinity));
    const roll = this.#rng.fraction();
    if (roll < 0.05) return 0;
    if (roll < 0.15) return limit;
    if (roll < 0.4) return Math.min(limit, Math.floor((limit + 1) ** this.#rng.fraction()));
    return this.#rng.int(0, limit);
  }

  /** The size, or `undefined` once patience has run out. */
  #sizeAfter(looseDraws: number): number | undefined {
    return looseDraws < (this.#size === 0 ? PATIENCE_AT_SIZE_0 : PATIENCE) ? this.#size : undefined;
  }

  /**
   * A tree that forks on a fair coin does end, but now and then only after millions of draws. A
   * streak of one side and then a longer one of the other closes it, whichever side means "leaf".
   */
  #streak(range: Range, looseDraws: number): number | undefined {
    if (looseDraws < STREAK_AFTER || range.kind !== "int" || range.max - range.min !== 1) {
      return undefined;
    }
    this.#streakStart ??= looseDraws + this.#rng.int(0, 2 * STREAK_AFTER);
    const progress = (looseDraws - this.#streakStart) / STREAK_LENGTH;
    if (progress < 0 || progress >= 4) return undefined;
    return progress < 1 ? range.min : range.max;
  }

  /** An earlier value of the same range or, now and then, its neighbour. */
  #repeat(range: Range): number | undefined {
    const { values, ranges } = this.#tape;
    for (let tries = Math.min(values.length, 6); tries > 0; tries--) {
      const index = this.#rng.int(0, values.length - 1);
      if (!isSameRange(ranges[index]!, range)) continue;
      const offset = range.kind === "int" && this.#rng.chance(0.2) ? this.#rng.pick([1, -1]) : 0;
      return clamp(values[index]! + offset, range);
    }
    return undefined;
  }

  #edge(range: Range): number {
    const { kind, min, max } = range;
    const roll = this.#rng.fraction();
    if (roll < 0.65) return clamp(this.#rng.pick([0, ...mainEdges(range)]), range);
    if (roll < 0.75) {
      const step = kind === "int" ? 1 : Number.EPSILON;
      const inward = (bound: number): number => (kind === "int" ? 1 : step * Math.abs(bound));
      return clamp(this.#rng.pick([min + inward(min), max - inward(max), step, -step]), range);
    }
    // Every order of magnitude is equally likely, which a uniform draw from a wide range is not.
    const value = this.#within(Math.ceil(widthOf(range) ** this.#rng.fraction()), range);
    return kind === "int" ? value : clamp(Number(value.toFixed(this.#rng.int(0, 2))), range);
  }

  /** Uniform over the values at most `distance` from the simplest. */
  #within(distance: number, range: Range): number {
    const min = Math.max(range.min, simplest(range) - distance);
    const max = Math.min(range.max, simplest(range) + distance);
    if (range.kind !== "float") return this.#rng.int(min, max);
    // In this form it cannot overflow, as `max - min` can.
    const fraction = this.#rng.fraction();
    return clamp(min * (1 - fraction) + max * fraction, range);
  }
}

function mainEdges(range: Range): number[] {
  return [simplest(range) + 1, simplest(range) - 1, range.min, range.max];
}

/** The greatest distance from the simplest value. */
function widthOf(range: Range): number {
  return Math.max(range.max - simplest(range), simplest(range) - range.min);
}

/** How far from the simplest value an input of this size goes. It grows geometrically. */
function reach(width: number, size: number): number {
  if (size >= FULL_SIZE) return Infinity;
  return size === 0 ? 0 : Math.ceil(Math.max(size, width ** (size / FULL_SIZE)));
}
