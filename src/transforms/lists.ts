import type { Random } from "../definition/context.js";
import type { Transform } from "../definition/types/transform.js";
import { compare } from "../values/compare/compare.js";
import { copyOf } from "./making/parts.js";
import { changing, returning, type Kind } from "./making/transform.js";

type List = readonly unknown[];

/** The item that a transform chose, and where it was. An empty list has none. */
export type Chosen = { index: number; item: unknown } | undefined;

const LIST: Kind<List> = { wants: "an array", fits: Array.isArray };

const areSame = (a: unknown, b: unknown): boolean => compare(a, b) === true;

/** Puts the items in another order. Returns the old index of each item. */
export function shuffle(): Transform<List, number[]> {
  return returning("lists.shuffle", LIST, (list, random) => {
    let order = random.shuffle([...list.keys()]);
    if (order.every((from, to) => areSame(list[from], list[to]))) {
      // The least change: swap the first two neighbours that differ.
      const second = list.findIndex((item) => !areSame(item, list[0]));
      order = [...list.keys()];
      if (second > 0) order.splice(second - 1, 2, second, second - 1);
    }
    return [order.map((from) => list[from]), order];
  });
}

export function reverse(): Transform<List, void> {
  return changing("lists.reverse", LIST, (list) => list.toReversed());
}

/** Moves some items from the start to the end. Returns how many. */
export function rotate(): Transform<List, number> {
  return returning("lists.rotate", LIST, (list, random) => {
    if (list.length < 2) return [list, 0];
    const drawn = random.int(1, list.length - 1);
    const isPeriod = list.every((item, at) => areSame(item, list[(at + drawn) % list.length]));
    const count = isPeriod ? 1 : drawn;
    return [[...list.slice(count), ...list.slice(0, count)], count];
  });
}

/** The whole list, twice. */
export function repeat(): Transform<List, void> {
  return changing("lists.repeat", LIST, (list) => [...list, ...copyOf(list)]);
}

/** Puts a copy of one item next to it. */
export function duplicateItem(): Transform<List, Chosen> {
  return returning("lists.duplicateItem", LIST, (list, random) => {
    const chosen = choose(list, random);
    return [chosen ? list.toSpliced(chosen.index, 0, copyOf(chosen.item)) : list, chosen];
  });
}

/** Removes one item. */
export function dropItem(): Transform<List, Chosen> {
  return returning("lists.dropItem", LIST, (list, random) => {
    const chosen = choose(list, random);
    return [chosen ? list.toSpliced(chosen.index, 1) : list, chosen];
  });
}

/** Adds the item anywhere. Returns its index. */
export function insert<const Item>(item: Item): Transform<List, number, readonly NoInfer<Item>[]> {
  return returning("lists.insert", LIST, (list, random) => {
    const index = random.int(0, list.length);
    return [list.toSpliced(index, 0, copyOf(item)), index];
  });
}

/** Adds the item at the end. */
export function append<const Item>(item: Item): Transform<List, void, readonly NoInfer<Item>[]> {
  return changing("lists.append", LIST, (list) => [...list, copyOf(item)]);
}

function choose(list: List, random: Random): Chosen {
  if (list.length === 0) return undefined;
  const index = random.int(0, list.length - 1);
  return { index, item: copyOf(list[index]) };
}
