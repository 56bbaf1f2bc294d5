import type { Doubt, Verdict } from "../values/compare/walker.js";
import { lastRejection, type Explanation } from "../values/diff/rejection.js";
import { printPath } from "../values/print/path.js";
import { printLine } from "../values/print/print.js";

/**
 * Says whether an output stands in the right relation to the baseline. It can be a test's `check`,
 * or be called inside one. It throws on values that it cannot compare.
 */
export type Relation = (baseline: unknown, output: unknown) => boolean;

export type Side = "baseline" | "output";

const QUOTED_WIDTH = 60;

/** Returns false, leaving the reason where the failure report will look for it. */
export function reject(explain: () => Explanation): false {
  lastRejection.explain = explain;
  return false;
}

/** Turns doubt into an error, since it must never pass. */
export function certain(relation: string, verdict: Verdict): boolean {
  if (typeof verdict === "boolean") return verdict;
  throw cannotCompare(relation, "output", verdict);
}

export function cannotCompare(relation: string, subject: string, doubt: Doubt): TypeError {
  const { path, what } = doubt;
  return new TypeError(
    `${relation} cannot compare ${subject}${printPath(path)} with the baseline's: it is ${what}. ` +
      "Have execute() await any promises, spread any iterators and return plain data, " +
      "or give the class a toJSON() that shows all its state.",
  );
}

export function wrongInput(relation: string, side: Side, value: unknown, fix: string): TypeError {
  return new TypeError(`${relation}: the ${side} is ${printBriefly(value)}. ${fix}`);
}

/** Prints a value for use inside a sentence. */
export function printBriefly(value: unknown): string {
  return printLine(value, QUOTED_WIDTH);
}
