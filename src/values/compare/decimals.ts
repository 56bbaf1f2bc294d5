import type { View } from "../inspect/view.js";

/** The names that libraries give to a method that orders two values. */
export const ORDER_METHODS: readonly string[] = ["comparedTo", "compareTo", "cmp", "compare"];

const DECIMAL = /^(-?\d+)(?:\.(\d+))?(?:e([-+]?\d{1,4}))?$/i;

/** Whether an object is a number of its own kind: it has an order, and its text is a numeral. */
export function isDecimal(object: object, { text }: View): boolean {
  if (text === undefined || !DECIMAL.test(text)) return false;
  return ORDER_METHODS.some((method) => typeof Reflect.get(object, method) === "function");
}

/** How far apart two numerals are. Making numbers of them first would lose their last digits. */
export function gapBetween(left: string, right: string): number {
  const [a, b] = [parse(left), parse(right)];
  const exponent = Math.min(a.exponent, b.exponent);
  const scaled = (it: typeof a): bigint => it.digits * 10n ** BigInt(it.exponent - exponent);
  const gap = scaled(a) - scaled(b);
  return gap === 0n ? 0 : Math.max(Math.abs(Number(`${gap}e${exponent}`)), Number.MIN_VALUE);
}

function parse(numeral: string): { digits: bigint; exponent: number } {
  const [, whole, fraction = "", exponent = 0] = DECIMAL.exec(numeral)!;
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}
