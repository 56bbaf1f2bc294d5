import { makeOutputCopier } from "../../values/copy/copy.js";
import { kindOf } from "../../values/inspect/kind.js";
import { isObject } from "../../values/inspect/reflect.js";
import { layoutOf } from "./slots.js";

/** What a slot holds, as far as corrupting it goes. */
export type Sort =
  | "number"
  | "bigint"
  | "string"
  | "boolean"
  | "date"
  | "nothing"
  | "list"
  | "record";

export interface Edit {
  /** What it does, such as "items dropped". */
  kind: string;
  /** Returns the replacement. The argument is part of a copy, which it may change. */
  apply(value: never): unknown;
}

export const edit = <Value>(kind: string, apply: (value: Value) => unknown): Edit => ({
  kind,
  apply,
});

export const PROPERTIES_ADDED = "properties added";
const DAY = 86_400_000;
const FILLER = "corrupted";

export function sortOf(value: unknown): Sort | undefined {
  if (value === undefined || value === null) return "nothing";
  const type = typeof value;
  if (type === "number" || type === "bigint" || type === "string" || type === "boolean")
    return type;
  const kind = isObject(value) ? kindOf(value) : undefined;
  if (kind === "array" || kind === "set" || kind === "map" || kind === "typedArray") return "list";
  return kind === "object" ? "record" : kind === "date" ? "date" : undefined;
}

/**
 * From slight to gross, so that the share which `check` rejects shows its tolerance. The result is
 * never NaN, which even `output === output` rejects.
 */
const DISTANCES: ((size: number, isInteger: boolean) => number)[] = [
  (size, isInteger) => (isInteger ? Math.max(1, Math.ceil(size / 1000)) : size / 1000),
  (size, isInteger) => (isInteger ? Math.ceil(size / 10) + 1 : size / 10),
  (size) => size * 2 + 3,
  (size) => size * 1000 + 1e6,
];

const bothWays = <Value>(kind: string, move: (value: Value, sign: number) => unknown): Edit[] =>
  [1, -1].map((sign) => edit(kind, (value: Value) => move(value, sign)));

function moveNumber(value: number, distance: (typeof DISTANCES)[number], sign: number): number {
  if (!Number.isFinite(value)) return sign * distance(1, true);
  const moved = value + sign * distance(Math.abs(value), Number.isInteger(value));
  return Number.isFinite(moved) ? moved : sign * Number.MAX_VALUE;
}

const otherCharacter = (character: string | undefined): string => (character === "x" ? "y" : "x");

/** Edits that keep the type of what they change. */
export const EDITS: Record<Sort, Edit[]> = {
  number: DISTANCES.flatMap((distance) =>
    bothWays("numbers moved", (value: number, sign) => moveNumber(value, distance, sign)),
  ),
  bigint: [0n, 1000n].flatMap((factor) =>
    bothWays("numbers moved", (value: bigint, sign) => {
      return value + BigInt(sign) * (((value < 0n ? -value : value) + 1000n) * factor + 1n);
    }),
  ),
  date: [1000, DAY, 36_500 * DAY].flatMap((distance) =>
    bothWays("dates moved", (date: Date, sign) => {
      date.setTime((date.getTime() || 0) + sign * distance);
      return date;
    }),
  ),
  string: [
    edit("text changed", (text: string) => otherCharacter(text[0]) + text.slice(1)),
    edit("text changed", (text: string) => text.slice(0, -1) + otherCharacter(text.at(-1))),
    edit("text changed", (text: string) => `${text} ${FILLER}\n${text}`),
    edit("text changed", (text: string) => text.slice(0, text.length >> 1)),
    edit("text changed", (text: string) => text.replace(/\d/g, (it) => String((+it + 1) % 10))),
    edit("text changed", () => ""),
  ],
  boolean: [edit("answers flipped", (answer: boolean) => !answer)],
  nothing: [edit("gaps filled", () => FILLER), edit("gaps filled", () => 1)],
  list: [
    onItems("items dropped", (items) => items.slice(1)),
    onItems("items added", (items, list) => [...items, strangerTo(items, list)]),
    onItems("items reordered", (items) => items.toReversed()),
    onItems("items dropped", (items) => items.slice(0, -1)),
    onItems("items added", (items) => [...items, ...items]),
    onItems("items dropped", () => []),
  ],
  record: [
    edit(PROPERTIES_ADDED, (record: object) => {
      Reflect.set(record, FILLER, 1);
      return record;
    }),
  ],
};

/** An edit of an array, a Set, a typed array, or the entries of a Map. */
export function onItems(kind: string, change: (items: unknown[], list: object) => unknown[]): Edit {
  return edit(kind, (list: object) => refill(list, change([...(list as unknown[])], list)));
}

function refill(list: object, items: unknown[]): object {
  switch (kindOf(list)) {
    case "typedArray":
      return (list.constructor as unknown as { from(items: unknown[]): object }).from(items);
    case "map": {
      const map = list as Map<unknown, unknown>;
      map.clear();
      for (const [key, value] of items as [unknown, unknown][]) map.set(key, value);
      return map;
    }
    case "set": {
      const set = list as Set<unknown>;
      set.clear();
      for (const item of items) set.add(item);
      return set;
    }
    default:
      (list as unknown[]).length = 0;
      return Object.assign(list, items);
  }
}

/** An item like those of the list, with every number and text in it changed. */
function strangerTo(items: unknown[], list: object): unknown {
  if (items.length === 0) return kindOf(list) === "map" ? [FILLER, 1] : 1;
  const box = { value: makeOutputCopier(items.at(-1))() };
  for (const slot of layoutOf(box).slots) {
    const { value } = slot;
    if (typeof value === "string") slot.set(`${value} ${FILLER}`);
    else if (typeof value === "number") slot.set(moveNumber(value, DISTANCES.at(-1)!, 1));
    else if (typeof value === "bigint") slot.set(value + 1_000_000n);
  }
  return box.value;
}
