import type { Schema } from "@cfworker/json-schema";
import type { Random } from "../../definition/context.js";
import { missOf } from "./document.js";
import { FORMATS } from "./formats.js";
import { sizesOf, valuesOf } from "./keywords.js";
import { matching } from "./pattern.js";

/** How far numbers go where the schema does not say. Sums of them stay exact. */
const USUAL_REACH = 1e6;
const USUAL_EXTRA_LENGTH = 12;
/** A `maxLength` further off than this is not aimed for. */
const MOST_EXTRA_LENGTH = 300;

export function makeNumber(schemas: Schema[], isInteger: boolean, random: Random): number {
  // Zod gives every integer the bounds of a safe one, which say nothing of the values meant.
  const bounds = (keyword: string): number[] =>
    valuesOf(schemas, keyword).filter((bound) => Math.abs(bound) !== Number.MAX_SAFE_INTEGER);
  const [above, below] = [bounds("exclusiveMinimum"), bounds("exclusiveMaximum")];
  const low = Math.max(...bounds("minimum"), ...above);
  const high = Math.min(...bounds("maximum"), ...below);
  const factors = valuesOf(schemas, "multipleOf");
  const step = Math.max(isInteger ? 1 : 0, ...factors);
  const reach = (from: number): number => Math.max(USUAL_REACH, 100 * step, 2 * Math.abs(from));
  const min = low === -Infinity ? -reach(Math.min(high, 0)) : low;
  const max = high === Infinity ? reach(Math.max(low, 0)) : high;
  const noRoom = (keyword: string) =>
    missOf(keyword, schemas.find((it) => keyword in it) ?? schemas[0]);
  if (min > max) throw noRoom(above.length > 0 ? "exclusiveMinimum" : "minimum");

  if (step === 0) {
    const drawn = random.float(min, max) + 0;
    // An excluded bound is often the simplest value, so it stands for one further in.
    const inward = Math.min(1, (max - min) / 2);
    return above.includes(drawn) ? drawn + inward : below.includes(drawn) ? drawn - inward : drawn;
  }
  const safe = (count: number): number =>
    Math.min(Number.MAX_SAFE_INTEGER, Math.max(Number.MIN_SAFE_INTEGER, count));
  const first = safe(above.includes(min) ? Math.floor(min / step) + 1 : Math.ceil(min / step));
  const last = safe(below.includes(max) ? Math.ceil(max / step) - 1 : Math.floor(max / step));
  if (first > last) throw noRoom(factors.length > 0 ? "multipleOf" : "type");
  const product = random.int(first, last) * step;
  const value = Number.isInteger(step) ? product : Number(product.toPrecision(15));
  // Some validators divide exactly, and to them 0.07 is no multiple of 0.01.
  if (factors.some((factor) => !Number.isInteger(value / factor))) throw noRoom("multipleOf");
  return value;
}

export function makeString(schemas: Schema[], random: Random): string {
  const { min, max: most } = sizesOf(schemas, "Length");
  if (min > most)
    throw missOf(
      "minLength",
      schemas.find((it) => "minLength" in it),
    );
  const max = most - min <= MOST_EXTRA_LENGTH ? most : min + USUAL_EXTRA_LENGTH;
  const patterns = valuesOf(schemas, "pattern");
  const format = valuesOf(schemas, "format").find((it) => Object.hasOwn(FORMATS, it));
  if (format !== undefined && (patterns.length === 0 || !random.bool()))
    return FORMATS[format]!(random);
  if (patterns.length === 0) return (random.bool() ? random.text : random.string)({ min, max });

  const extra = Math.min(max, min + USUAL_EXTRA_LENGTH);
  const matches = (pattern: string): string => matching(pattern, random, extra);
  if (patterns.length > 1 && random.bool()) return matches(random.pick(patterns));
  // One match after another meets patterns such as "starts with" and "ends with" together.
  const place = (pattern: string): number =>
    Number(pattern.endsWith("$")) - Number(pattern.startsWith("^"));
  const text = patterns
    .toSorted((a, b) => place(a) - place(b))
    .map(matches)
    .join("");
  const padding = "a".repeat(Math.max(0, min - Array.from(text).length));
  return patterns.some((it) => it.endsWith("$")) ? padding + text : text + padding;
}
