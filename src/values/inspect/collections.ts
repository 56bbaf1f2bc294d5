// What a collection of any class can be asked.

import { protocolOf } from "./protocol.js";
import { ask, attempt } from "./reflect.js";

/** An iterable with more items than this counts as endless. */
const MAX_ITEMS = 1_000_000;

/** Whether an object says that it is a Map or a Set, whose order does not count. */
export function claimsNoOrder(object: object): boolean {
  const tag = attempt((): unknown => Reflect.get(object, Symbol.toStringTag));
  return tag === "Map" || tag === "Set";
}

/** The items of an iterable that ends, and that reading does not use up. */
export function itemsShownBy(object: object): unknown[] | undefined {
  if (!protocolOf(object)?.isIterable) return undefined;
  const iterable = object as Iterable<unknown>;
  return attempt(() => {
    const items: unknown[] = [];
    for (const item of iterable) if (items.push(item) > MAX_ITEMS) return undefined;
    for (const _ of iterable) return items;
    return items.length === 0 ? items : undefined;
  });
}

/** What `left.equals(right)` says, if it says anything. */
export function askEquals(left: object, right: object): boolean | undefined {
  const answer = ask(left, "equals", right);
  return typeof answer === "boolean" ? answer : undefined;
}

/** Whether the items are the `[key, value]` entries of a map. */
export function isKeyed(object: object, items: unknown[]): items is [unknown, unknown][] {
  if (typeof Reflect.get(object, "get") !== "function") return false;
  return items.every(
    (item) =>
      Array.isArray(item) && item.length === 2 && Object.is(ask(object, "get", item[0]), item[1]),
  );
}

/** Whether its class makes an equal object out of these items. */
export function isMadeOf(object: object, items: unknown[] | undefined): boolean {
  const made = items && attempt((): object => Reflect.construct(object.constructor, [[...items]]));
  return made !== undefined && askEquals(object, made) === true;
}
