import { compare } from "../compare/compare.js";
import { ABSENT, type Pair } from "../compare/pair.js";
import type { CompareOptions } from "../compare/walker.js";
import { classNameOf } from "../inspect/kind.js";
import { isObject } from "../inspect/reflect.js";
import { escapeControls } from "../print/escape.js";
import { printPath } from "../print/path.js";
import { printLine } from "../print/print.js";
import { makeAligner } from "./align.js";
import { diffStrings } from "./diff-strings.js";

/** The sides are printed text, one line each. A missing side means that nothing is there. */
export interface Difference {
  /** Such as `[4711].name`; empty for the root. */
  path: string;
  expected?: string;
  actual?: string;
  hint?: string;
}

export interface Diff {
  differences: Difference[];
  /** How many differences were left out. */
  more: number;
}

export const MAX_DIFFERENCES = 6;
const SIDE_WIDTH = 80;

/** Where two values differ. Gives nothing if they do not, or if seeing both values says it all. */
export function diffValues(expected: unknown, actual: unknown): Diff | undefined {
  try {
    const diff = collectDifferences(expected, actual, { align: makeAligner() });
    const isObvious = diff.differences.every(({ path, hint }) => path === "" && !hint);
    return isObvious ? undefined : diff;
  } catch {
    // A getter threw. The report still has both values to show.
    return undefined;
  }
}

/** The first few differences that a comparison with these options finds. */
export function collectDifferences(
  expected: unknown,
  actual: unknown,
  options: CompareOptions,
  hintFor: (expected: unknown, actual: unknown) => string | undefined = () => undefined,
): Diff {
  const diff: Diff = { differences: [], more: 0 };
  compare(expected, actual, {
    ...options,
    onDifference(pair, path) {
      if (diff.differences.length === MAX_DIFFERENCES) {
        diff.more++;
        return;
      }
      const hint = pair.hint ?? hintFor(pair.left, pair.right);
      diff.differences.push({ path: printPath(path()), ...describe({ ...pair, hint }) });
    },
  });
  return diff;
}

/** Prints a value as one side of a difference. */
export function printSide(value: unknown): string {
  return printLine(value, SIDE_WIDTH);
}

function describe({ left, right, hint }: Pair): Omit<Difference, "path"> {
  if (left === ABSENT) return { actual: printSide(right) };
  if (right === ABSENT) return { expected: printSide(left) };
  const { hint: ownHint, ...sides } =
    typeof left === "string" && typeof right === "string"
      ? diffStrings(left, right)
      : diffOthers(left, right);
  const bestHint = hint ?? ownHint;
  return bestHint ? { ...sides, hint: bestHint } : sides;
}

function diffOthers(left: unknown, right: unknown): Omit<Difference, "path"> {
  const sides = { expected: printSide(left), actual: printSide(right) };
  if (left === 0 && right === 0) return { ...sides, hint: "0 and -0 differ in sign" };
  if (isObject(left) && isObject(right) && classNameOf(left) !== classNameOf(right)) {
    const classes = `${classNameOf(left)} and ${classNameOf(right)}`;
    return { ...sides, hint: `the classes differ: ${escapeControls(classes)}` };
  }
  if (sides.expected !== sides.actual) return sides;
  const isByIdentity = typeof left === "function" || typeof left === "symbol";
  const hint = isByIdentity
    ? `${typeof left}s are compared by identity`
    : "they differ past what is shown";
  return { ...sides, hint };
}
