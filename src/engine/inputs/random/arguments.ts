import type { LengthRange, Random } from "../../../definition/context.js";

const DEFAULT_EXTRA_LENGTH = 20;
const DEFAULT_DEPTH = 3;
const LENGTH_FIX = "Pass lengths that are whole numbers, 0 or more.";

export function checkBounds<Bound extends number | bigint>(
  method: keyof Random,
  min: Bound,
  max: Bound,
  isValid: (bound: Bound) => boolean,
  fix: string,
): void {
  const areValid = isValid(min) && isValid(max);
  if (areValid && min <= max) return;
  throw new RangeError(
    `random.${method} got min ${show(min)} and max ${show(max)}. ` +
      (areValid ? "Pass a min that is at most max." : fix),
  );
}

export function checkItems(method: keyof Random, items: unknown): void {
  if (Array.isArray(items)) return;
  throw new TypeError(`random.${method} got ${show(items)}. Pass an array, such as [...items].`);
}

export function resolveLength(method: keyof Random, length: LengthRange): Required<LengthRange> {
  if (typeof length !== "object" || length === null) {
    throw new TypeError(`random.${method} got ${show(length)} as its length. Pass { min, max }.`);
  }
  const { min = 0, max = min + DEFAULT_EXTRA_LENGTH } = length;
  checkBounds(method, min, max, isLength, LENGTH_FIX);
  return { min, max };
}

function isLength(value: number): boolean {
  return Number.isSafeInteger(value) && value >= 0;
}

export function checkMakers(method: keyof Random, makers: unknown[], example: string): void {
  const at = makers.findIndex((maker) => typeof maker !== "function");
  if (at < 0 && makers.length > 0) return;
  const got = at < 0 ? "nothing" : show(makers[at]);
  throw new TypeError(`random.${method} got ${got}. Pass functions, as in ${example}.`);
}

export function resolveDepth(method: keyof Random, options: { maxDepth?: number }): number {
  const depth = typeof options === "object" ? (options?.maxDepth ?? DEFAULT_DEPTH) : NaN;
  if (isLength(depth)) return depth;
  throw new RangeError(
    `random.${method} got ${show(options?.maxDepth ?? options)} as its depth. Pass a whole number, as in { maxDepth: 3 }.`,
  );
}

export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (value instanceof Date) return value.toJSON() ?? "an invalid Date";
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
