import type { Alphabet } from "../random/alphabet.js";
import { closeTo, embedded, FULL_SIZE, mainEdge, pickEarly, reach, widthOf } from "./biases.js";
import { FairSampler, type Progress } from "./fair-sampler.js";
import { FIRST_SWEPT, isEcho, lengthTurnOf, NO_TURN, valueTurnOf } from "./schedule.js";
import type { Notable } from "../random/notable.js";
import type { Rng } from "../random/rng.js";
import {
  clamp,
  fits,
  hasNegativeZero,
  isSameRange,
  simplest,
  type Range,
  type Tape,
} from "../random/tape.js";

/** Below this size, half of the values are edge values. */
const EDGY_SIZE = 10;
/** A range with no more values than this is a choice of branch. All its values are edges. */
const FEW_VALUES = 4;
/** Each input takes one rate from each list, so some inputs are plain and others extreme. */
const EDGE_RATES = [0.02, 0.05, 0.15, 0.15, 0.3, 0.6];
const REPEAT_RATES = [0, 0, 0.1, 0.1, 0.3];
const ECHO_RATE = 0.7;
/** Shorter lengths come up often enough by chance. */
const SHORTEST_SWEPT = 16;

/**
 * A bias could keep a loop going for ever, so it ends after this many loose draws (see `ChoiceSource`).
 * Hence whatever ends with fair draws ends here too.
 */
const PATIENCE = 200;
const PATIENCE_AT_SIZE_0 = 64;

/** Decides fresh draws so as to find bugs: small ones first, notable values and repeats often. */
export class Sampler extends FairSampler {
  protected readonly notable: Notable;
  /** The draws of `generate`, which those of other methods may repeat. */
  readonly #generated: Tape | undefined;
  readonly #size: number;
  readonly #patience: number;
  readonly #turn: number;
  readonly #lengthTurn: number;
  readonly #edgeRate: number;
  readonly #repeatRate: number;
  /** Where the strings so far start on the tape. */
  #texts: number[] | undefined;
  /** Counts the draws that took part in the sweep, to give each its own order. */
  #swept = 0;

  /** `size` 0 gives the simplest value. `index` is the input's place, which decides its turn. */
  constructor(rng: Rng, notable: Notable, size: number, index: number, generated?: Tape) {
    super(rng);
    this.notable = notable;
    this.#generated = generated;
    this.#size = size;
    this.#patience = size === 0 ? PATIENCE_AT_SIZE_0 : PATIENCE;
    this.#turn = valueTurnOf(index);
    this.#lengthTurn = lengthTurnOf(index);
    this.#edgeRate = size < EDGY_SIZE ? 0.5 : EDGE_RATES[rng.below(EDGE_RATES.length)]!;
    this.#repeatRate = isEcho(index) ? ECHO_RATE : REPEAT_RATES[rng.below(REPEAT_RATES.length)]!;
  }

  override number(range: Range, progress: Progress): number {
    if (range.kind === "int" && range.max - range.min < FEW_VALUES)
      return this.#branch(range, progress);
    if (this.#turn === NO_TURN || !this.#joinsSweep(progress))
      return this.#mixed(range, progress, true);
    return (
      this.notable.swept(range, this.#turn, this.#swept++) ?? this.#mixed(range, progress, true)
    );
  }

  override branch(range: Range, progress: Progress): number {
    return this.#branch(range, progress);
  }

  override character(range: Range, progress: Progress): number {
    return range.max < FEW_VALUES
      ? this.#branch(range, progress)
      : this.#mixed(range, progress, false);
  }

  override startList(min: number, max: number, progress: Progress): number {
    if (this.isCrowded(progress)) return min;
    const swept = this.#sweptLength(min, max, progress);
    if (swept !== undefined) return swept;
    const size = progress.looseDraws < this.#patience ? this.#size : Infinity;
    const roll = this.rng.roll();
    if (roll > 0.92 && size >= FULL_SIZE && max > SHORTEST_SWEPT && progress.openLists === 0) {
      return pickEarly(this.rng, this.notable.numbers({ kind: "int", min, max }));
    }
    const limit = Math.min(max - min, reach(max - min, size));
    if (roll < 0.05) return min;
    if (roll < 0.15) return min + limit;
    if (roll < 0.4) return min + Math.min(limit, Math.floor((limit + 1) ** this.rng.roll()));
    return min + this.rng.below(limit + 1);
  }

  /** A string of the code, alone or inside other text, or an earlier string again. */
  override text(
    min: number,
    max: number,
    alphabet: Alphabet,
    progress: Progress,
  ): readonly number[] | undefined {
    if (this.#size < FIRST_SWEPT || progress.looseDraws >= this.#patience) return undefined;
    const roll = this.rng.roll();
    const earlier = (this.#texts ??= []);
    let word: readonly number[] | undefined;
    let isAlone = this.rng.roll() < 0.5;
    if (roll < this.#repeatRate) word = this.#earlierText(earlier, alphabet, progress.tape);
    else if (this.#turn !== NO_TURN && this.#joinsSweep(progress)) {
      // Each word comes up three times alone, and three times inside other text.
      const words = this.notable.words(alphabet).filter(({ length }) => length <= max);
      if (this.#turn < 6 * words.length)
        word = words[((this.#turn >> 1) + this.#swept++) % words.length];
      isAlone = this.#turn % 2 === 0;
    } else if (roll < this.#repeatRate + this.#edgeRate) word = this.word(alphabet);
    earlier.push(progress.tape.spans.length);
    if (word === undefined || word.length > max) return undefined;
    const most = max - word.length;
    const wanted = isAlone ? 0 : Math.min(most, Math.ceil(Math.min(most, 20) ** this.rng.roll()));
    // A repeat keeps its length. A word of the code must not make the sweep miss one.
    const swept = roll < this.#repeatRate ? undefined : this.#sweptLength(min, max, progress);
    const padding = Math.max((swept ?? min) - word.length, swept === undefined ? wanted : 0);
    return embedded(this.rng, word, padding, () => this.#mixed(alphabet.range, progress, false));
  }

  /** A string of the code or, now and then, several in a row. Undefined if the alphabet spells none. */
  protected word(alphabet: Alphabet): readonly number[] | undefined {
    const words = this.notable.words(alphabet);
    if (words.length === 0) return undefined;
    const word = pickEarly(this.rng, words);
    return this.rng.roll() < 0.25 ? word.concat(this.word(alphabet)!) : word;
  }

  #branch(range: Range, progress: Progress): number {
    const isSimplest = this.#size === 0 && progress.looseDraws < this.#patience;
    return isSimplest ? simplest(range) : super.branch(range, progress);
  }

  /** Half of a list's later items stay out, so that notable values also meet plain ones. */
  #joinsSweep({ looseDraws, openLists }: Progress): boolean {
    if (looseDraws >= this.#patience) return false;
    return openLists === 0 || this.#swept === 0 || this.rng.roll() < 0.5;
  }

  #sweptLength(min: number, max: number, { looseDraws, openLists }: Progress): number | undefined {
    if (this.#lengthTurn === NO_TURN || max < SHORTEST_SWEPT) return undefined;
    if (openLists > 0 || looseDraws >= this.#patience) return undefined;
    const range: Range = { kind: "int", min: Math.max(min, SHORTEST_SWEPT), max };
    return this.notable.swept(range, this.#lengthTurn, this.#swept++);
  }

  #mixed(range: Range, { tape, looseDraws }: Progress, isNumber: boolean): number {
    if (looseDraws >= this.#patience) return this.between(range.min, range.max, range);
    const size = this.#size;
    // The commonest edges open the first five inputs.
    if (size === 0 || (size < FIRST_SWEPT && tape.values.length === 0))
      return mainEdge(size, range);
    const roll = this.rng.roll();
    const repeated = roll < this.#repeatRate ? this.#repeat(range, tape, isNumber) : undefined;
    if (repeated !== undefined) return repeated;
    if (roll > 1 - this.#edgeRate) return this.#edge(range, isNumber);
    if (size >= FULL_SIZE) return this.between(range.min, range.max, range);
    return this.#within(reach(widthOf(range), size), range);
  }

  /** An earlier value, or one close to it. One of the same range is preferred. */
  #repeat(range: Range, own: Tape, isNumber: boolean): number | undefined {
    const usesOwn =
      this.#generated === undefined || (own.values.length > 0 && this.rng.roll() < 0.5);
    const { values, ranges } = usesOwn ? own : this.#generated;
    for (let tries = values.length === 0 ? 0 : 6; tries > 0; tries--) {
      const index = this.rng.below(values.length);
      const value = values[index]!;
      const other = ranges[index]!;
      if (other.kind === "flag" || !fits(value, range)) continue;
      if (!isSameRange(other, range) && (tries > 2 || !isNumber)) continue;
      return this.rng.roll() < 0.4 ? closeTo(this.rng, value, range) : value;
    }
    return undefined;
  }

  #earlierText(
    starts: number[],
    alphabet: Alphabet,
    { values, ranges, spans }: Tape,
  ): number[] | undefined {
    if (starts.length === 0) return undefined;
    const { start, end } = spans[starts[this.rng.below(starts.length)]!]!;
    return values.slice(start, end).filter((_, at) => ranges[start + at] === alphabet.range);
  }

  #edge(range: Range, isNumber: boolean): number {
    const roll = this.rng.roll();
    if (roll < 0.1 && hasNegativeZero(range)) return -0;
    if (roll < 0.25 && range.kind === "float" && simplest(range) === 0) {
      return this.#within(2 ** (-1074 * this.rng.roll()), range);
    }
    if (roll < 0.4 || (roll < 0.8 && !isNumber)) return mainEdge(this.rng.below(5), range);
    if (roll < 0.8) return pickEarly(this.rng, this.notable.numbers(range));
    // Every order of magnitude is equally likely, which a uniform draw from a wide range is not.
    const value = this.#within(Math.ceil(widthOf(range) ** this.rng.roll()), range);
    if (range.kind === "int") return value;
    if (roll < 0.85) return clamp(value * 2 ** (-1074 * this.rng.roll() ** 3), range);
    return clamp(Number(value.toFixed(this.rng.below(3))), range);
  }

  /** Uniform over the values at most `distance` from the simplest. */
  #within(distance: number, range: Range): number {
    const middle = simplest(range);
    return this.between(
      Math.max(range.min, middle - distance),
      Math.min(range.max, middle + distance),
      range,
    );
  }
}
