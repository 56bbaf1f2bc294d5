import type { Transform } from "../definition/types/transform.js";
import { kindOf } from "../values/inspect/kind.js";
import { isObject } from "../values/inspect/reflect.js";
import { copyOf, holdersWithin } from "./making/parts.js";
import { changing, returning, wrongArgument, type Kind } from "./making/transform.js";

const isRecord = (value: unknown): value is object => isObject(value) && kindOf(value) === "object";

const RECORD: Kind<object> = { wants: "an object with keys", fits: isRecord };

/** Puts the keys in another order, in the object and in every object within. */
export function shuffleKeys(): Transform<object, void> {
  return changing("objects.shuffleKeys", RECORD, (value, random) => {
    const shuffled = copyOf(value);
    const records = holdersWithin(shuffled)
      .filter(isRecord)
      .map((record) => ({ record, keys: movableKeys(record) }))
      .filter(({ keys }) => keys.length > 1);
    const orders = records.map(({ keys }) => random.shuffle(keys));
    if (records.every(({ keys }, at) => keys.every((key, index) => key === orders[at]![index]))) {
      // The least change: swap the first two keys.
      orders[0]?.splice(0, 2, orders[0][1]!, orders[0][0]!);
    }
    records.forEach(({ record }, at) => orders[at]!.forEach((key) => moveToEnd(record, key)));
    return shuffled;
  });
}

/** Adds a key that the object lacks: `key`, with `_` in front until it is new. Returns the key. */
export function addKey(key = "extra", value: unknown = 0): Transform<object, string> {
  if (typeof key !== "string") throw wrongArgument("objects.addKey", "a key, or nothing", key);
  return returning("objects.addKey", RECORD, (record) => {
    let fresh = key;
    while (fresh in record) fresh = `_${fresh}`;
    return [Object.assign(copyOf(record), { [fresh]: copyOf(value) }), fresh];
  });
}

/** JavaScript keeps keys that are array indices first, in ascending order. */
function movableKeys(record: object): string[] {
  return Object.keys(record).filter((key) => String(Number(key) >>> 0) !== key);
}

function moveToEnd(record: object, key: string): void {
  const property = Object.getOwnPropertyDescriptor(record, key)!;
  Reflect.deleteProperty(record, key);
  Object.defineProperty(record, key, property);
}
