import { simplest, type Range, type Tape } from "../../inputs/random/tape.js";

/**
 * The one order of simplicity: the shorter tape first, then by the first value that differs. Only
 * a step down this order is ever accepted, so shrinking cannot go round in circles.
 */
export function isSimpler(tape: Tape, than: Tape): boolean {
  const lengthOrder = tape.values.length - than.values.length;
  return (lengthOrder || compareDraws(tape.values, than.values, tape.ranges)) < 0;
}

/** Equal draws lead to equal requests, so the first values that differ share their range. */
export function compareDraws(
  a: readonly number[],
  b: readonly number[],
  ranges: readonly Range[],
): number {
  for (let index = 0; index < Math.min(a.length, b.length); index++) {
    if (!Object.is(a[index], b[index])) return compareValues(a[index]!, b[index]!, ranges[index]!);
  }
  return a.length - b.length;
}

/** The range's simplest value (which -0 is not), then fewer decimal places, then nearer to 0, then positive. */
function compareValues(a: number, b: number, range: Range): number {
  return (
    Number(Object.is(b, simplest(range))) - Number(Object.is(a, simplest(range))) ||
    decimalPlaces(a) - decimalPlaces(b) ||
    Math.abs(a) - Math.abs(b) ||
    b - a
  );
}

export function decimalPlaces(value: number): number {
  if (Number.isInteger(value)) return 0;
  const [digits, exponent] = Math.abs(value).toExponential().split("e");
  return digits!.replace(".", "").length - 1 - Number(exponent);
}
