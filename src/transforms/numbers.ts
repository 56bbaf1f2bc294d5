import type { Transform } from "../definition/types/transform.js";
import { copyOf, holdersWithin, isHolder, partsOf, setParts } from "./making/parts.js";
import { byAmount, changing, drawNonZero, givenOr, type Kind } from "./making/transform.js";

/** A number, or anything that may have numbers within. */
type Numbers = number | object;

const NUMBERS: Kind<Numbers> = {
  wants: "a number, or an array or object with numbers in it",
  fits: (value) => typeof value === "number" || isHolder(value),
};

/** Large enough to change any number but a subnormal one. */
const LEAST_NUDGE = 2 ** -50;

/** Adds `amount`, or a drawn whole number from -100 to 100 but not 0. Returns the amount. */
export function add(amount?: number): Transform<Numbers, number> {
  const draw = givenOr("numbers.add", amount, (random) => drawNonZero(random, 100));
  return byAmount("numbers.add", NUMBERS, draw, (value, by) => mapNumbers(value, (n) => n + by));
}

/** Multiplies by `factor`, or by a drawn whole number from 2 to 10. Returns the factor. */
export function scale(factor?: number): Transform<Numbers, number> {
  const draw = givenOr("numbers.scale", factor, (random) => random.int(2, 10));
  return byAmount("numbers.scale", NUMBERS, draw, (value, by) => mapNumbers(value, (n) => n * by));
}

export function negate(): Transform<Numbers, void> {
  return changing("numbers.negate", NUMBERS, (value) => mapNumbers(value, (n) => -n));
}

/**
 * Moves each number by `share` of itself, or by a drawn share below 1e-12. A 0 becomes the share.
 * Returns the share.
 */
export function nudge(share?: number): Transform<Numbers, number> {
  const draw = givenOr("numbers.nudge", share, (random) => drawNonZero(random, 1000) * LEAST_NUDGE);
  return byAmount("numbers.nudge", NUMBERS, draw, (value, by) =>
    mapNumbers(value, (n) => (n === 0 ? by : n * (1 + by))),
  );
}

function mapNumbers(value: Numbers, change: (number: number) => number): Numbers {
  // Adding 0 turns -0 into 0, which `equal` would tell apart.
  const changed = (part: unknown): unknown => (typeof part === "number" ? change(part) + 0 : part);
  if (typeof value === "number") return changed(value) as number;
  const copy = copyOf(value);
  for (const holder of holdersWithin(copy)) {
    const parts = partsOf(holder);
    for (const part of parts) part[1] = changed(part[1]);
    setParts(holder, parts);
  }
  return copy;
}
