import { adjacent } from "../random/notable.js";
import type { Rng } from "../random/rng.js";
import { clamp, simplest, type Range } from "../random/tape.js";

/** The size from which the whole of every range is in play. */
export const FULL_SIZE = 30;

/** One of the items, more often an early one. There must be one. */
export function pickEarly<Item>(rng: Rng, items: readonly Item[]): Item {
  const roll = rng.roll();
  return items[Math.floor(items.length * (roll * roll))]!;
}

/** The commonest edges, by number from 0 to 4. */
export function mainEdge(which: number, range: Range): number {
  if (which >= 3) return which === 3 ? range.min : range.max;
  return clamp(simplest(range) + (which === 2 ? -1 : which), range);
}

/** A value close to another: next to it for an int, and at any scale for a float. */
export function closeTo(rng: Rng, value: number, range: Range): number {
  const side = rng.below(2);
  if (range.kind === "int") return clamp(value + (side === 0 ? -1 : 1), range);
  if (rng.roll() < 0.3) return clamp(adjacent(value)[side]!, range);
  return clamp(value + (side - 0.5) * (Math.abs(value) || 1) * 2 ** (-4 - 46 * rng.roll()), range);
}

/** The greatest distance from the simplest value. */
export function widthOf(range: Range): number {
  return Math.max(range.max - simplest(range), simplest(range) - range.min);
}

/** How far from the simplest value an input of this size goes. It grows geometrically. */
export function reach(width: number, size: number): number {
  if (size >= FULL_SIZE) return Infinity;
  return size === 0 ? 0 : Math.ceil(Math.max(size, width ** (size / FULL_SIZE)));
}

/** A word with `padding` more characters: all after it, all before it, or on both sides. */
export function embedded(
  rng: Rng,
  word: readonly number[],
  padding: number,
  drawCharacter: () => number,
): number[] {
  const before = [0, padding, rng.below(padding + 1)][rng.below(3)]!;
  const filler = Array.from({ length: padding }, drawCharacter);
  return filler.slice(0, before).concat(word, filler.slice(before));
}
