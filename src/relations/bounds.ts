import { types } from "node:util";
import { printBriefly, reject, wrongInput, type Side } from "./relation.js";

/** The output is no greater than the baseline. Both are numbers, bigints or Dates. */
export function atMost(baseline: unknown, output: unknown): boolean {
  return order("atMost", baseline, output) <= 0 || outOfBounds("atMost", "above", baseline, output);
}

/** The output is no less than the baseline. Both are numbers, bigints or Dates. */
export function atLeast(baseline: unknown, output: unknown): boolean {
  return (
    order("atLeast", baseline, output) >= 0 || outOfBounds("atLeast", "below", baseline, output)
  );
}

/** Positive if the output is the greater, and negative if the baseline is. */
function order(relation: string, baseline: unknown, output: unknown): number {
  const bound = magnitudeOf(relation, "baseline", baseline);
  const actual = magnitudeOf(relation, "output", output);
  if (typeof baseline !== typeof output) {
    const fix = `The baseline is ${printBriefly(baseline)}; return the same type every time.`;
    throw wrongInput(relation, "output", output, fix);
  }
  return Number(actual > bound) - Number(actual < bound);
}

function magnitudeOf(relation: string, side: Side, value: unknown): number | bigint {
  const magnitude = typeof value === "object" && types.isDate(value) ? value.getTime() : value;
  if (typeof magnitude === "bigint") return magnitude;
  if (typeof magnitude === "number" && !Number.isNaN(magnitude)) return magnitude;
  const fix = "It has no order: return a number other than NaN, a bigint or a valid Date.";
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
