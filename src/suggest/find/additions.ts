import { evaluate, literalCode } from "../code.js";
import { valuesAt } from "../infer/parts.js";
import { placesIn, shapeOf, type Shape } from "../infer/shape.js";
import { ADDITION, type Entry } from "./catalogue.js";

/** Numbers that reach further than this leave no room beyond them for exact arithmetic. */
const LARGEST_RANGE = 1e6;
const MOST_CHOICES = 100;

/** Items to put into a list: a usual one, 0, and one that is unlike all others. */
export function additionsTo({ samples }: Shape): Entry[] {
  const item = shapeOf((samples as unknown[][]).flat().slice(0, 500));
  const usual = usualOf(item);
  if (usual === undefined) return [];
  const entries = [usual, ...(item.samples.includes(0) ? ["0"] : [])].flatMap((code): Entry[] => [
    ["add", `lists.insert(${code})`, `Inserting ${code} into %`, ADDITION],
    ["add", `lists.append(${code})`, `Appending ${code} to %`, ADDITION],
  ]);
  const outlier = outlierOf(item, usual);
  if (outlier === undefined) return entries;
  const traits = { ...ADDITION, name: "AppendOutlier" };
  return [...entries, ["outlier", `lists.append(${outlier})`, `Appending ${outlier} to %`, traits]];
}

/** A short item that is not the simplest, since adding 0 or "" would show little. */
function usualOf(item: Shape): string | undefined {
  const literals = item.samples.flatMap((sample) => literalCode(sample) ?? []);
  const isTelling = (code: string): boolean =>
    !/(?<![\d.])[01](?![\d.])|""|\[\]|\d{5}|\de/.test(code);
  const telling = literals.filter(isTelling);
  const choices = (telling.length > 0 ? telling : literals).sort((a, b) => a.length - b.length);
  const short = choices.slice(choices.length >> 2);
  return short.slice(0, MOST_CHOICES).find((code) => isCentral(evaluate(code), item)) ?? short[0];
}

/** An item near the edge of the range is nearly always the least, or never, which passes for a law. */
function isCentral(value: unknown, item: Shape): boolean {
  return numbersIn(item).every((place) =>
    valuesAt(place, value).every((number) => {
      const below = place.samples.filter((it) => (it as number) < (number as number));
      return Math.abs(below.length / place.samples.length - 0.5) < 0.3;
    }),
  );
}

const numbersIn = (item: Shape): Shape[] => placesIn(item).filter(({ kind }) => kind === "number");

/** It equals no other item and sorts after all, so it has a known place in a sorted or unique list. */
function outlierOf(item: Shape, usual: string): string | undefined {
  if (item.kind === "string") return '"zzzz"';
  const numbers = numbersIn(item).flatMap(({ samples }) => samples);
  const largest = (numbers as number[]).reduce((most, it) => Math.max(most, Math.abs(it)), 0);
  if (!(largest > 0 && largest <= LARGEST_RANGE)) return undefined;
  const beyond = 10 ** Math.ceil(Math.log10(4 * largest));
  if (item.kind === "number") return String(beyond);
  // One shift for all its numbers keeps such rules as that a start comes before its end.
  return literalCode(evaluate(`transformed(${usual}, numbers.add(${beyond}))`));
}
