import { askEquals, claimsNoOrder, isKeyed, isMadeOf } from "../inspect/collections.js";
import { ask } from "../inspect/reflect.js";
import type { View } from "../inspect/view.js";
import { gapBetween, isDecimal } from "./decimals.js";
import type { Pairs, Tolerance } from "./pair.js";

/** An object, and what it shows. */
export interface Shown {
  object: object;
  view: View;
}

/** How to compare two objects that have views, if they do not differ at a glance. */
export type Approach = "by properties" | { parts: Pairs; isCertain: boolean };

/**
 * An `equals` is often looser than a test should be, comparing only ids, or stricter, comparing
 * items by identity. So it never overrules a difference that the views show.
 */
export function approachTo(left: Shown, right: Shown, tolerance?: Tolerance): Approach | false {
  const [l, r] = [left.view, right.view];
  if (l.name !== r.name) return false;
  if (l.text !== r.text) return tolerance !== undefined && decimalApproach(left, right, tolerance);

  const equals = askEquals(left.object, right.object);
  const isUnordered = hasNoOrder(left, right, equals);
  if (l.sort !== "hidden" && equals === false) {
    // Something else may differ, unless the items are all there is to them.
    if (!isMadeOf(left.object, l.items) || !isMadeOf(right.object, r.items)) return "by properties";
  }
  const isShownWhole = l.needs === "nothing" && r.needs === "nothing";
  // It knows nothing of a tolerance.
  const isVetoed = l.sort === "hidden" && equals === false && !(tolerance && isShownWhole);
  const contents = ({ object, view }: Shown): unknown =>
    isUnordered && view.items ? unordered(object, view.items) : view.items;

  function* parts(): Pairs {
    const pairs = [
      { left: contents(left), right: contents(right) },
      { left: l.fields, right: r.fields },
    ];
    if (
      isVetoed &&
      (yield { ...pairs[0]!, isTrial: true }) &&
      (yield { ...pairs[1]!, isTrial: true })
    ) {
      yield {
        left: left.object,
        right: right.object,
        hint: "their `equals` says that they differ",
      };
    } else {
      yield* pairs;
    }
  }
  const isVouchedFor = equals === true && [l, r].every((it) => it.needs !== "more than it shows");
  return { parts: parts(), isCertain: isShownWhole || isVouchedFor };
}

function decimalApproach(left: Shown, right: Shown, tolerance: Tolerance): Approach | false {
  if (!isDecimal(left.object, left.view) || !isDecimal(right.object, right.view)) return false;
  const [a, b] = [left.view.text!, right.view.text!];
  if (!tolerance.accepts(Number(a), Number(b), gapBetween(a, b))) return false;
  // The other fields are its digits, but for a unit or a currency.
  const labels = ({ view }: Shown): object =>
    Object.fromEntries(
      Object.entries(view.fields).filter(
        ([key, value]) =>
          typeof value === "string" && Number.isNaN(Number(value)) && !key.endsWith("()"),
      ),
    );
  function* parts(): Pairs {
    yield { left: labels(left), right: labels(right) };
  }
  return { parts: parts(), isCertain: left.view.needs === "nothing" };
}

function hasNoOrder(left: Shown, right: Shown, equals: boolean | undefined): boolean {
  if (left.view.items === undefined || right.view.items === undefined) return false;
  if (claimsNoOrder(left.object)) return true;
  if (equals === undefined || typeof Reflect.get(left.object, "has") !== "function") return false;
  // A list has `has` too, but of an index.
  if (!looksUp(left) || !looksUp(right)) return false;
  const rotated = ({ view: { items = [] } }: Shown): unknown[] => [
    ...items.slice(1),
    ...items.slice(0, 1),
  ];
  return equals || [left, right].every((side) => isMadeOf(side.object, rotated(side)));
}

function looksUp({ object, view: { items = [] } }: Shown): boolean {
  return isKeyed(object, items) || items.every((item) => ask(object, "has", item) === true);
}

function unordered(object: object, items: unknown[]): unknown {
  const collection = isKeyed(object, items) ? new Map(items) : new Set(items);
  // A bag has an item more than once.
  return collection.size === items.length ? collection : new Set(items.map((item) => [item]));
}
