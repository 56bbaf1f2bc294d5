import { entriesOf, itemsOf } from "../../values/inspect/contents.js";
import { kindOf } from "../../values/inspect/kind.js";
import { isObject } from "../../values/inspect/reflect.js";
import { printPath } from "../../values/print/path.js";
import { isPlain } from "../trivial-values.js";

const MOST_SLOTS = 20_000;
/** An object with more keys than this is a dictionary, whose entries are all alike. */
const MOST_NAMED_KEYS = 30;
export const ROOT = "output";
const ANY = "[…]";

/** A place in a value that can be given something else. */
export interface Slot {
  /** Such as `output.hits[…].id`. The items of a collection share one. */
  place: string;
  value: unknown;
  set(value: unknown): void;
}

export interface Layout {
  /** Outermost first; the first is the value itself. */
  slots: Slot[];
  /** False if some of the value's state is in no slot. */
  isWhole: boolean;
}

/** Lists the slots of `box.value` without running any of its code. Equal values give equal lists. */
export function layoutOf(box: { value: unknown }): Layout {
  const slots: Slot[] = [{ place: ROOT, value: box.value, set: (it) => (box.value = it) }];
  const seen = new Set<object>();
  let isWhole = true;
  // Iterating an array visits what is added meanwhile.
  for (const { place, value } of slots) {
    if (typeof value === "function" || typeof value === "symbol") isWhole = false;
    if (!isObject(value) || seen.has(value)) continue;
    seen.add(value);
    for (const slot of slotsIn(value, place)) {
      if (slots.length === MOST_SLOTS) return { slots, isWhole: false };
      if (slot === undefined) isWhole = false;
      else slots.push(slot);
    }
  }
  return { slots, isWhole };
}

/** Yields undefined for state that is out of reach. */
function* slotsIn(object: object, place: string): Iterable<Slot | undefined> {
  const kind = kindOf(object);
  switch (kind) {
    case "date":
      return;
    case "map":
      for (const [key, value] of entriesOf(object)) {
        yield { place: place + ANY, value, set: (it) => Map.prototype.set.call(object, key, it) };
      }
      return;
    case "set":
      for (const value of itemsOf(object)) {
        const items = object as Set<unknown>;
        yield { place: place + ANY, value, set: (it) => items.delete(value) && items.add(it) };
      }
      return;
    case "typedArray":
      for (const index of (object as Uint8Array).keys()) {
        yield propertySlot(object, index, place + ANY);
      }
      return;
    case "array":
    case "object": {
      const keys = Reflect.ownKeys(object).filter((key) => kind !== "array" || key !== "length");
      for (const key of keys) {
        const isItem = kind === "array" ? /^\d+$/.test(String(key)) : keys.length > MOST_NAMED_KEYS;
        yield propertySlot(object, key, place + (isItem ? ANY : printPath([key])));
      }
      // The methods of an instance without fields answer from somewhere else.
      if (kind === "object" && keys.length === 0 && !isPlain(object)) yield undefined;
      return;
    }
    default:
      yield undefined;
  }
}

function propertySlot(object: object, key: PropertyKey, place: string): Slot | undefined {
  const property = Object.getOwnPropertyDescriptor(object, key)!;
  if (!property.writable) return undefined;
  return { place, value: property.value, set: (it) => Reflect.set(object, key, it) };
}
