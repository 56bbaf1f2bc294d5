import type { Alphabet } from "./alphabet.js";
import type { FairSampler } from "../sampling/fair-sampler.js";
import { Notable } from "./notable.js";
import { Rng } from "./rng.js";
import { Sampler } from "../sampling/sampler.js";
import { fits, hasNegativeZero, simplest, type Range, type Span, type Tape } from "./tape.js";

export type { Tape } from "./tape.js";

const MAX_DRAWS = 4_000_000;
/** Past the end of a replayed list every value is the simplest, so a waiting loop never ends. */
const MAX_DRAWS_PAST_END = 100_000;
/** Low enough to stop a recursion before the stack overflows. */
const MAX_LOOSE_DRAWS_PAST_END = 2000;

const NOTHING: readonly number[] = [];
const MORE_OR_END: Range = { kind: "flag", min: 0, max: 1 };
const MORE: Range = { kind: "flag", min: 1, max: 1 };
const END: Range = { kind: "flag", min: 0, max: 0 };

export class TooManyDraws extends Error {
  override readonly name = "TooManyDraws";

  constructor(draws: number) {
    super(
      `Stopped after ${draws} random draws for one value. ` +
        "Look for a loop or a recursion that never ends, or generate less.",
    );
  }
}

/** Hands out draws, fresh or replayed, and records them. It trusts its arguments. */
export class ChoiceSource {
  readonly tape: Tape = { values: [], ranges: [], spans: [] };
  readonly #replayed: readonly number[];
  /** Absent in a replay. */
  readonly #sampler: FairSampler | undefined;
  /**
   * The draws so far, less those inside finished spans. A long list leaves it low, whereas a loop
   * or a recursion that does not end drives it up.
   */
  looseDraws = 0;
  openLists = 0;

  private constructor(replayed: readonly number[], sampler: FairSampler | undefined) {
    this.#replayed = replayed;
    this.#sampler = sampler;
  }

  static sampled(sampler: FairSampler): ChoiceSource {
    return new ChoiceSource(NOTHING, sampler);
  }

  /** Draws as `generate` does for the input of this `size`, in code that has no constants. */
  static fresh(key: string, size: number): ChoiceSource {
    const rng = Rng.seeded(`${size}:${key}`);
    return ChoiceSource.sampled(new Sampler(rng, Notable.EDGES_ONLY, size, size));
  }

  /** A value that is missing or out of range becomes the simplest, so any list is valid. */
  static replay(values: readonly number[]): ChoiceSource {
    return new ChoiceSource(values, undefined);
  }

  number(range: Range): number {
    return this.#record(range, this.#sampler?.number(range, this));
  }

  /** A whole number that stands for a choice, drawn with no taste for edges or repeats. */
  branch(range: Range): number {
    return this.#record(range, this.#sampler?.branch(range, this));
  }

  /** Flags mark the items, and no length is recorded, so cutting out an item leaves a valid list. */
  list<Item>(min: number, max: number, makeItem: (index: number) => Item): Item[] {
    const sampler = this.#sampler;
    const length = sampler?.startList(min, max, this);
    try {
      return this.#list(min, max, length, makeItem, sampler);
    } finally {
      sampler?.endList();
    }
  }

  /** A list of characters. A sampler may choose them all at once, to spell a word. */
  text(min: number, max: number, alphabet: Alphabet): string {
    const { characters, range } = alphabet;
    const spelled = this.#sampler?.text(min, max, alphabet, this);
    const draw = (at: number): string =>
      characters[this.#record(range, spelled?.[at] ?? this.#sampler?.character(range, this))]!;
    return (spelled ? this.#list(min, max, spelled.length, draw) : this.list(min, max, draw)).join(
      "",
    );
  }

  #list<Item>(
    min: number,
    max: number,
    length: number | undefined,
    makeItem: (index: number) => Item,
    sampler?: FairSampler,
  ): Item[] {
    const { values } = this.tape;
    const { looseDraws } = this;
    const items: Item[] = [];
    const list = this.#open("list", values.length);
    let item: Span | undefined;
    this.openLists++;
    try {
      for (let count = 0; ; count++) {
        const range = count < min ? MORE : count < max ? MORE_OR_END : END;
        const planned = length === undefined ? undefined : count < length ? 1 : 0;
        if (this.#record(range, planned) === 0) return items;
        item = this.#open("item", values.length - 1);
        sampler?.startItem(count);
        items.push(makeItem(count));
        this.#close(item, looseDraws);
        item = undefined;
      }
    } finally {
      if (item !== undefined) this.#close(item, looseDraws);
      this.openLists--;
      this.#close(list, looseDraws + 1);
    }
  }

  /** Fisher and Yates's shuffle, in place. The simplest draws keep the order. */
  shuffle(items: unknown[]): void {
    if (items.length < 2) return;
    const { looseDraws } = this;
    const shuffle = this.#open("shuffle", this.tape.values.length);
    for (let index = 0; index < items.length - 1; index++) {
      const range: Range = { kind: "int", min: 0, max: items.length - 1 - index };
      this.looseDraws = looseDraws;
      const other = index + this.branch(range);
      [items[index], items[other]] = [items[other], items[index]];
    }
    this.#close(shuffle, looseDraws + 1);
  }

  #record(range: Range, sampled: number | undefined): number {
    const { values, ranges } = this.tape;
    const position = values.length;
    if (this.#isOverdrawn(position)) throw new TooManyDraws(position);
    let value = sampled ?? this.#replayed[position];
    if (value === undefined || !fits(value, range)) value = simplest(range);
    // `| 0` turns -0 into 0, and has V8 store the number, and arrays of such, as integers.
    if (value === (value | 0) && !hasNegativeZero(range)) value |= 0;
    values.push(value);
    ranges.push(range);
    this.looseDraws++;
    return value;
  }

  #isOverdrawn(position: number): boolean {
    if (this.#sampler) return position >= MAX_DRAWS;
    const pastEnd = position - this.#replayed.length;
    return (
      pastEnd >= MAX_DRAWS_PAST_END ||
      Math.min(pastEnd, this.looseDraws) >= MAX_LOOSE_DRAWS_PAST_END
    );
  }

  #open(kind: Span["kind"], start: number): Span {
    const span: Span = { kind, start, end: start };
    this.tape.spans.push(span);
    return span;
  }

  #close(span: Span, looseDraws: number): void {
    span.end = this.tape.values.length;
    this.looseDraws = looseDraws;
  }
}
