// These relations take arrays, Sets, other collections and Maps, whose items are [key, value] entries.
// Items are compared as by `equal`, in any order, and duplicates count.

import { types } from "node:util";
import { matchItems } from "../values/compare/compare.js";
import { itemsShownBy } from "../values/inspect/collections.js";
import { isObject } from "../values/inspect/reflect.js";
import { explainLeftovers, explainOverlap, type Selection } from "./explain-items.js";
import { cannotCompare, reject, wrongInput, type Side } from "./relation.js";

/** The output has the same items as the baseline, as many times each, in any order. */
export function sameItems(baseline: unknown, output: unknown): boolean {
  const { missing, extra, assertCertain } = match("sameItems", baseline, output);
  if (isEmpty(missing) && isEmpty(extra)) return assertCertain();
  return reject(() => explainLeftovers("sameItems", [missing, extra]));
}

/** Every item of the output is in the baseline, at least as many times. */
export function subset(baseline: unknown, output: unknown): boolean {
  const { extra, assertCertain } = match("subset", baseline, output);
  return isEmpty(extra) ? assertCertain() : reject(() => explainLeftovers("subset", [extra]));
}

/** Every item of the baseline is in the output, at least as many times. */
export function superset(baseline: unknown, output: unknown): boolean {
  const { missing, assertCertain } = match("superset", baseline, output);
  return isEmpty(missing) ? assertCertain() : reject(() => explainLeftovers("superset", [missing]));
}

/** No item of the output is in the baseline. */
export function disjoint(baseline: unknown, output: unknown): boolean {
  const { extra, assertCertain } = match("disjoint", baseline, output);
  assertCertain();
  return extra.positions.length === extra.items.length || reject(() => explainOverlap(extra));
}

interface Matching {
  missing: Selection;
  extra: Selection;
  /** Throws if some items were only matched because they could not be told apart. */
  assertCertain: () => true;
}

function match(relation: string, baseline: unknown, output: unknown): Matching {
  const expected = itemsIn(relation, "baseline", baseline);
  const actual = itemsIn(relation, "output", output);
  const { onlyLeft, onlyRight, doubt } = matchItems(expected, actual);
  return {
    missing: { side: "baseline", items: expected, positions: onlyLeft },
    extra: { side: "output", items: actual, positions: onlyRight },
    assertCertain() {
      if (doubt) throw cannotCompare(relation, "output[…]", doubt);
      return true;
    },
  };
}

function itemsIn(relation: string, side: Side, value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  if (types.isSet(value) || types.isMap(value) || types.isTypedArray(value)) {
    return Array.from<unknown>(value);
  }
  const items = isObject(value) && !types.isBoxedPrimitive(value) && itemsShownBy(value);
  if (items) return items;
  const needs = "It must be an array, a Set, a Map or another collection";
  throw wrongInput(relation, side, value, `${needs}${conversionFor(value)}.`);
}

function conversionFor(value: unknown): string {
  if (typeof value === "string") return ": split the string into its items";
  if (!isObject(value)) return "";
  if (types.isPromise(value)) return ": await it in execute()";
  if (Symbol.iterator in value) return ": spread it in execute(), as in [...items]";
  return ": pass the property that holds the items, or Object.entries(…)";
}

function isEmpty({ positions }: Selection): boolean {
  return positions.length === 0;
}
