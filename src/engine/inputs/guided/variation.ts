import type { Alphabet } from "../random/alphabet.js";
import { pickEarly } from "../sampling/biases.js";
import type { Progress } from "../sampling/fair-sampler.js";
import type { Notable } from "../random/notable.js";
import type { Rng } from "../random/rng.js";
import { Sampler } from "../sampling/sampler.js";
import { clamp, fits, type Range } from "../random/tape.js";
import type { Part, Script } from "./script.js";

/** An item with no script is drawn afresh. */
const FRESH: Script = [];

interface Cursor {
  script: Script;
  at: number;
  /** The items of the list that `script` is an item of. */
  readonly items: readonly Script[];
}

/** Follows the draws of a kept input, except at the parts to change and where it asks for more. */
export class Variation extends Sampler {
  readonly #changes: readonly Part[];
  readonly #outer: Cursor[] = [];
  #cursor: Cursor;

  constructor(rng: Rng, notable: Notable, script: Script | undefined, changes: readonly Part[]) {
    super(rng, notable, Infinity, Infinity);
    this.#changes = changes;
    this.#cursor = { script: script ?? FRESH, at: 0, items: [] };
  }

  override number(range: Range, progress: Progress): number {
    return this.#follow(range, progress) ?? super.number(range, progress);
  }

  override branch(range: Range, progress: Progress): number {
    return this.#follow(range, progress) ?? super.branch(range, progress);
  }

  override character(range: Range, progress: Progress): number {
    return this.#follow(range, progress) ?? super.character(range, progress);
  }

  /** Half of the changes to a string write a string of the code into it. */
  override text(
    min: number,
    max: number,
    alphabet: Alphabet,
    progress: Progress,
  ): readonly number[] | undefined {
    const part = this.#cursor.script[this.#cursor.at];
    if (part === undefined || !("items" in part)) return super.text(min, max, alphabet, progress);
    const word = this.#changes.includes(part) && this.rng.roll() < 0.5 && this.word(alphabet);
    if (!word) return undefined;
    this.#cursor.at++;
    const old = part.items.map(([first]) => (first && "value" in first ? first.value : 0));
    const at = this.#placeIn(old.length);
    const overwritten = [0, 0, word.length, old.length][this.rng.below(4)]!;
    return old.toSpliced(at, overwritten, ...word).slice(0, max);
  }

  override startList(min: number, max: number, progress: Progress): number {
    const part = this.#cursor.script[this.#cursor.at];
    let items: readonly Script[] | undefined;
    if (part !== undefined && "items" in part) {
      this.#cursor.at++;
      items = this.#changes.includes(part) ? this.#edit(part.items, max) : part.items;
    }
    this.#outer.push(this.#cursor);
    this.#cursor = { script: FRESH, at: 0, items: items ?? [] };
    return items?.length ?? super.startList(min, max, progress);
  }

  override startItem(index: number): void {
    this.#cursor.script = this.#cursor.items[index] ?? FRESH;
    this.#cursor.at = 0;
  }

  override endList(): void {
    this.#cursor = this.#outer.pop()!;
  }

  #follow(range: Range, progress: Progress): number | undefined {
    const part = this.#cursor.script[this.#cursor.at];
    if (part === undefined || !("value" in part)) return undefined;
    this.#cursor.at++;
    if (!fits(part.value, range)) return undefined;
    return this.#changes.includes(part) ? this.#change(part.value, range, progress) : part.value;
  }

  /** Another value, or nothing to have one drawn afresh. */
  #change(value: number, range: Range, { tape }: Progress): number | undefined {
    const { rng } = this;
    const { kind, min, max } = range;
    const roll = rng.roll();
    if (kind === "int" && max - min === 1) return value === min ? max : min;
    if (roll < 0.2) return undefined;
    if (roll < 0.4) return this.between(min, max, range);
    if (roll < 0.65) return pickEarly(rng, this.notable.numbers(range));
    if (roll < 0.7) return tape.values.findLast((it) => fits(it, range) && rng.roll() < 0.3);
    // A step of any order of magnitude, which lets a target be approached from far and from near.
    const sign = rng.roll() < 0.5 ? -1 : 1;
    const half = max / 2 - min / 2;
    const step =
      kind === "int" ? Math.floor((half + 1) ** rng.roll()) : half * 2 ** (-52 * rng.roll() ** 2);
    return clamp(value + sign * step, range);
  }

  /** Other items, or nothing to have the list drawn afresh. */
  #edit(items: readonly Script[], max: number): readonly Script[] | undefined {
    const { rng } = this;
    const roll = rng.roll();
    const at = this.#placeIn(items.length);
    const from = rng.below(items.length);
    const run = items.slice(from, from + 1 + Math.floor(items.length * rng.roll() ** 3));
    const inserting = (added: readonly Script[]): Script[] =>
      [...items.slice(0, at), ...added, ...items.slice(at)].slice(0, max);
    if (roll < 0.05) return undefined;
    if (roll < 0.4 || items.length === 0) return inserting(roll < 0.15 ? [FRESH, FRESH] : [FRESH]);
    if (roll < 0.6) return inserting(run);
    if (roll < 0.75) return items.toSpliced(from, run.length);
    const other = rng.below(items.length);
    if (roll < 0.85) return items.with(from, FRESH);
    if (roll < 0.93) return items.with(from, items[other]!);
    return items.with(from, items[other]!).with(other, items[from]!);
  }

  /** Code mostly reads from the start, so the end is where an input can go on. */
  #placeIn(length: number): number {
    return this.rng.roll() < 0.3 ? length : this.rng.below(length + 1);
  }
}
