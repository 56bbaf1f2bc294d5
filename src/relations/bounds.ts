import { types } from "node:util";
import { ORDER_METHODS } from "../values/compare/decimals.js";
import { classNameOf } from "../values/inspect/kind.js";
import { ask, isObject } from "../values/inspect/reflect.js";
import { printBriefly, reject, wrongInput, type Side } from "./relation.js";

/** The output is no greater than the baseline. Both are of one type that has an order. */
export function atMost(baseline: unknown, output: unknown): boolean {
  return order("atMost", baseline, output) <= 0 || outOfBounds("atMost", "above", baseline, output);
}

/** The output is no less than the baseline. Both are of one type that has an order. */
export function atLeast(baseline: unknown, output: unknown): boolean {
  return (
    order("atLeast", baseline, output) >= 0 || outOfBounds("atLeast", "below", baseline, output)
  );
}

/** Positive if the output is the greater, and negative if the baseline is. */
function order(relation: string, baseline: unknown, output: unknown): number {
  const isAlike = typeOf(baseline) === typeOf(output);
  const asked =
    isAlike && isObject(baseline) && isObject(output) ? askOrder(output, baseline) : undefined;
  if (asked !== undefined) return asked;
  const bound = magnitudeOf(relation, "baseline", baseline);
  const actual = magnitudeOf(relation, "output", output);
  if (!isAlike) {
    const fix = `The baseline is ${printBriefly(baseline)}; return the same type every time.`;
    throw wrongInput(relation, "output", output, fix);
  }
  return Number(actual > bound) - Number(actual < bound);
}

function typeOf(value: unknown): string {
  // Fake timers have a subclass of Date.
  if (types.isDate(value)) return "Date";
  return isObject(value) ? classNameOf(value) : typeof value;
}

/** The order that the class gives two of its instances, if it has one. */
function askOrder(a: object, b: object): number | undefined {
  // A Buffer's order is that of its bytes, which is no magnitude.
  if (ArrayBuffer.isView(a)) return undefined;
  const method = ORDER_METHODS.find((name) => typeof Reflect.get(a, name) === "function");
  const answer = method ? ask(a, method, b) : ask(Object(a.constructor), "compare", a, b);
  return typeof answer === "number" && !Number.isNaN(answer) ? answer : undefined;
}

function magnitudeOf(relation: string, side: Side, value: unknown): number | bigint {
  const magnitude = isObject(value) ? ask(value, "valueOf") : value;
  if (typeof magnitude === "bigint") return magnitude;
  if (typeof magnitude === "number" && !Number.isNaN(magnitude)) return magnitude;
  const fix =
    "It has no order: return a number other than NaN, a bigint, a valid Date, or an object with compareTo() or a numeric valueOf().";
  throw wrongInput(relation, side, value, fix);
}

function outOfBounds(
  relation: string,
  direction: string,
  baseline: unknown,
  output: unknown,
): false {
  return reject(() => ({
    summary: `${relation}: the output ${printBriefly(output)} is ${direction} the baseline ${printBriefly(baseline)}`,
  }));
}
