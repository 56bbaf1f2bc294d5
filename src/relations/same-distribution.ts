import { types } from "node:util";
import type { Explanation } from "../values/diff/rejection.js";
import { isObject } from "../values/inspect/reflect.js";
import { countOf } from "../values/print/text.js";
import { printBriefly, reject, wrongInput, type Relation, type Side } from "./relation.js";
import { compareCategories } from "./two-samples/chi-squared.js";
import { compareNumbers } from "./two-samples/kolmogorov-smirnov.js";

const NAME = "sameDistribution";
const EXAMPLE = `${NAME}({ alpha: 1e-6 })`;
/** Every case is a chance of a false alarm, and a test has hundreds. */
const DEFAULT_ALPHA = 1e-6;
const MOST_IN_RARE_CATEGORIES = 0.2;
const GAPS_TO_SHOW = 3;

interface Comparison {
  p: number;
  /** The parts whose shares of the baseline and of the output differ most. */
  gaps: { name: () => string; shares: [number, number] }[];
}

/**
 * The baseline and the output are samples from one distribution: arrays of independent numbers, or
 * of categories such as strings. `alpha` is the chance that one case rejects them although they are.
 */
export function sameDistribution(options?: { alpha?: number }): Relation;
export function sameDistribution(options: unknown = {}, ...unexpected: unknown[]): Relation {
  if (unexpected.length > 0) {
    throw new TypeError(`${NAME} makes a relation, so call it first: check: ${EXAMPLE}`);
  }
  const alpha = readAlpha(options);
  return (baseline, output) => {
    const [a, b] = [sampleOf("baseline", baseline, alpha), sampleOf("output", output, alpha)];
    const comparison = areNumbers(a) && areNumbers(b) ? ofNumbers(a, b) : ofCategories(a, b);
    return comparison.p > alpha || reject(() => explain(comparison, alpha));
  };
}

function readAlpha(options: unknown): number {
  if (!isObject(options) || Object.keys(options).some((key) => key !== "alpha")) {
    throw new TypeError(
      `${NAME} takes only alpha, as in ${EXAMPLE}, but got ${printBriefly(options)}.`,
    );
  }
  const { alpha = DEFAULT_ALPHA } = options as { alpha?: unknown };
  if (typeof alpha === "number" && alpha > 0 && alpha < 1) return alpha;
  throw new TypeError(`${NAME}: alpha must be between 0 and 1, but is ${printBriefly(alpha)}.`);
}

function sampleOf(side: Side, value: unknown, alpha: number): unknown[] {
  if (!Array.isArray(value) && !types.isTypedArray(value)) {
    throw wrongInput(NAME, side, value, "Return a sample: an array of numbers or of categories.");
  }
  const sample = Array.from<unknown>(value);
  const at = sample.findIndex((it) => it === undefined || isObject(it) || Number.isNaN(it));
  if (at >= 0) {
    const fix = `Its item ${at} is ${printBriefly(sample[at])}; turn each into a number other than NaN, a string or a boolean.`;
    throw wrongInput(NAME, side, value, fix);
  }
  // With fewer, even samples of which half the items had moved would pass.
  const least = Math.ceil(4 * Math.log(2 / alpha));
  if (sample.length >= least) return sample;
  throw new RangeError(
    `${NAME}: the ${side} has ${countOf(sample.length, "item")}, a sample too small to tell at alpha ${alpha}. Return at least ${least}; a small difference takes thousands.`,
  );
}

const areNumbers = (sample: unknown[]): sample is number[] =>
  sample.every((it) => typeof it === "number");

function ofNumbers(baseline: number[], output: number[]): Comparison {
  const { p, at, shares } = compareNumbers(baseline, output);
  const bound = Number.isInteger(at) ? at : Number(at.toPrecision(6));
  return { p, gaps: [{ name: () => `numbers up to ${bound}`, shares }] };
}

function ofCategories(baseline: unknown[], output: unknown[]): Comparison {
  const { p, rareShare, categories } = compareCategories(baseline, output);
  if (rareShare > MOST_IN_RARE_CATEGORIES) {
    throw new RangeError(
      `${NAME}: samples of ${baseline.length} and ${output.length} items are too small to tell ${categories.length} categories apart, since ${percent(rareShare)} of the items are in rare ones. Return more items, or fewer categories.`,
    );
  }
  const gaps = categories.map(({ category, shares }) => ({
    name: () => printBriefly(category),
    shares,
  }));
  return { p, gaps };
}

function explain({ p, gaps }: Comparison, alpha: number): Explanation {
  const differences = gaps.slice(0, GAPS_TO_SHOW).map(({ name, shares }) => ({
    path: "",
    hint: `the share of ${name()}`,
    expected: percent(shares[0]),
    actual: percent(shares[1]),
  }));
  const { hint, expected, actual } = differences[0]!;
  const chance = p > 0 ? `p = ${Number(p.toPrecision(2))}` : "p is nearly 0";
  return {
    summary: `${NAME}: ${hint} is ${expected} in the baseline and ${actual} in the output; ${chance}, and alpha is ${alpha}`,
    diff: { differences, more: 0 },
    isOfSamples: true,
  };
}

const percent = (share: number): string => `${Number((share * 100).toPrecision(3))}%`;
