import { closeness } from "../values/compare/closeness.js";
import { compare } from "../values/compare/compare.js";
import type { Tolerance as NumberTolerance } from "../values/compare/pair.js";
import { collectDifferences } from "../values/diff/diff.js";
import type { Explanation } from "../values/diff/rejection.js";
import { isObject } from "../values/inspect/reflect.js";
import { countOf } from "../values/print/text.js";
import { certain, printBriefly, reject, type Relation } from "./relation.js";

/**
 * How far apart two numbers may be: by `abs`, or by `rel` times the larger magnitude. With both,
 * meeting either is enough.
 */
export type Tolerance = { abs: number; rel?: number } | { abs?: number; rel: number };

const EXAMPLE = "closeTo({ abs: 1e-9 })";

/**
 * As `equal`, but numbers at any depth may differ within the tolerance. NaN and the infinities are
 * close only to themselves.
 */
export function closeTo(tolerance: Tolerance): Relation;
export function closeTo(tolerance: unknown, ...unexpected: unknown[]): Relation {
  if (unexpected.length > 0) {
    throw new TypeError(`closeTo makes a relation, so call it first: check: ${EXAMPLE}`);
  }
  const limits = readTolerance(tolerance);
  const { abs = 0, rel = 0 } = limits;
  const options = { tolerance: toleranceOf(abs, rel) };
  const isWide = rel >= 1 || abs > 1;

  function explain(baseline: unknown, output: unknown): Explanation {
    const diff = collectDifferences(baseline, output, options, describeGap);
    const count = countOf(diff.differences.length + diff.more, "difference");
    return { summary: `closeTo: ${count} beyond the tolerance ${printBriefly(limits)}`, diff };
  }

  return (baseline, output) => {
    if (isWide) closeness.lapses?.wide.push({ limits, values: [baseline, output] });
    const isClose =
      typeof baseline === "number" && typeof output === "number"
        ? options.tolerance.accepts(baseline, output)
        : certain("closeTo", compare(baseline, output, options));
    return isClose || reject(() => explain(baseline, output));
  };
}

function toleranceOf(abs: number, rel: number): NumberTolerance {
  // Below this magnitude `abs` is the wider of the two, and above it `rel` is.
  const knee = Math.max(abs / rel, Number.MIN_VALUE);
  return {
    accepts(a, b, gap = Math.abs(a - b)) {
      if (gap === 0) return true;
      if (!Number.isFinite(a) || !Number.isFinite(b)) return Number.isNaN(gap) && Object.is(a, b);
      const relative = gap / Math.max(Math.abs(a), Math.abs(b));
      if (gap > abs && relative > rel) return false;
      closeness.distance = Math.max(closeness.distance, Math.min(gap / abs, relative / rel));
      return true;
    },
    scale: (value) =>
      rel === 0 ? value : Math.sign(value) * (Math.log(Math.abs(value) + knee) - Math.log(knee)),
  };
}

function readTolerance(tolerance: unknown): { abs?: number; rel?: number } {
  const limits: { abs?: number; rel?: number } = {};
  for (const [key, limit] of isObject(tolerance) ? Object.entries(tolerance) : []) {
    if (key !== "abs" && key !== "rel") {
      throw new TypeError(
        `closeTo has no option ${printBriefly(key)}. Its options are abs and rel.`,
      );
    }
    if (limit === undefined) continue;
    if (!Number.isFinite(limit) || limit < 0) {
      throw new TypeError(
        `closeTo: ${key} must be a finite number, 0 or more, but is ${printBriefly(limit)}.`,
      );
    }
    limits[key] = limit;
  }
  if (limits.abs === undefined && limits.rel === undefined) {
    throw new TypeError(
      `closeTo needs abs or rel, as in ${EXAMPLE}, but got ${printBriefly(tolerance)}.`,
    );
  }
  return limits;
}

function relativeGap(a: number, b: number): number {
  return Math.abs(a - b) / Math.max(Math.abs(a), Math.abs(b));
}

function describeGap(a: unknown, b: unknown): string | undefined {
  if (typeof a !== "number" || typeof b !== "number" || !Number.isFinite(a - b)) return undefined;
  const round = (gap: number): number => Number(gap.toPrecision(3));
  return `off by ${round(Math.abs(a - b))} (relative ${round(relativeGap(a, b))})`;
}
