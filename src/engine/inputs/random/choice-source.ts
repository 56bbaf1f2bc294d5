import { Sampler } from "./sampler.js";
import { fits, simplest, type Range, type Span, type Tape } from "./tape.js";

export type { Tape } from "./tape.js";

const MAX_DRAWS = 4_000_000;
/** Past the end of a replayed list every value is the simplest, so a waiting loop never ends. */
const MAX_DRAWS_PAST_END = 100_000;
/** Low enough to stop a recursion before the stack overflows. */
const MAX_LOOSE_DRAWS_PAST_END = 2000;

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
  #sampler: Sampler | undefined;
  /**
   * The draws so far, less those inside finished spans. A long list leaves it low, whereas a loop
   * or a recursion that does not end drives it up.
   */
  #looseDraws = 0;
  #openLists = 0;

  private constructor(replayed: readonly number[]) {
    this.#replayed = replayed;
  }

  /** `size` 0 gives the simplest value, and from 30 on the full range is in play. */
  static fresh(key: string, size: number): ChoiceSource {
    const source = new ChoiceSource([]);
    source.#sampler = new Sampler(key, size, source.tape);
    return source;
  }

  /** A value that is missing or out of range becomes the simplest, so any list is valid. */
  static replay(values: readonly number[]): ChoiceSource {
    return new ChoiceSource(values);
  }

  number(range: Range): number {
    return this.#record(range, this.#sampler?.biased(range, this.#looseDraws));
  }

  /** Flags mark the items, and no length is recorded, so cutting out an item leaves a valid list. */
  list<Item>(min: number, max: number, makeItem: (index: number) => Item): Item[] {
    const extra = this.#sampler?.extraItems(max - min, this.#openLists, this.#looseDraws);
    const items: Item[] = [];
    const list = this.#open("list");
    this.#openLists++;
    try {
      for (;;) {
        const range = items.length < min ? MORE : items.length < max ? MORE_OR_END : END;
        const planned = extra === undefined ? undefined : Number(items.length < min + extra);
        if (this.#record(range, planned) === 0) return items;
        const item = this.#open("item", this.tape.values.length - 1);
        try {
          items.push(makeItem(items.length));
        } finally {
          this.#close(item, list.looseDraws);
        }
      }
    } finally {
      this.#openLists--;
      this.#close(list, list.looseDraws + 1);
    }
  }

  /** Fisher and Yates's shuffle, in place. The simplest draws keep the order. */
  shuffle(items: unknown[]): void {
    if (items.length < 2) return;
    const shuffle = this.#open("shuffle");
    for (let index = 0; index < items.length - 1; index++) {
      const range: Range = { kind: "int", min: 0, max: items.length - 1 - index };
      this.#looseDraws = shuffle.looseDraws;
      const other = index + this.#record(range, this.#sampler?.fair(range, this.#looseDraws));
      [items[index], items[other]] = [items[other], items[index]];
    }
    this.#close(shuffle, shuffle.looseDraws + 1);
  }

  #record(range: Range, sampled: number | undefined): number {
    const position = this.tape.values.length;
    if (this.#isOverdrawn(position)) throw new TooManyDraws(position);
    const offered = sampled ?? this.#replayed[position];
    const value = offered !== undefined && fits(offered, range) ? offered + 0 : simplest(range);
    this.tape.values.push(value);
    this.tape.ranges.push(range);
    this.#looseDraws++;
    return value;
  }

  #isOverdrawn(position: number): boolean {
    if (this.#sampler) return position >= MAX_DRAWS;
    const pastEnd = position - this.#replayed.length;
    return (
      pastEnd >= MAX_DRAWS_PAST_END ||
      Math.min(pastEnd, this.#looseDraws) >= MAX_LOOSE_DRAWS_PAST_END
    );
  }

  #open(kind: Span["kind"], start: number = this.tape.values.length): OpenSpan {
    const span: Span = { kind, start, end: start };
    this.tape.spans.push(span);
    return { span, looseDraws: this.#looseDraws };
  }

  #close({ span }: OpenSpan, looseDraws: number): void {
    span.end = this.tape.values.length;
    this.#looseDraws = looseDraws;
  }
}

interface OpenSpan {
  readonly span: Span;
  /** The count when it opened. */
  readonly looseDraws: number;
}
