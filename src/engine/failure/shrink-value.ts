import { types } from "node:util";
import { isObject } from "../../values/inspect/reflect.js";
import { characterBoundary } from "../../values/print/text.js";
import type { Budget } from "../scheduler/budget.js";
import type { Task } from "../scheduler/task.js";
import { findLeast } from "./shrink/search.js";

/** Tries a value in place of the best so far. If true, it is now the best. */
type Accepts<Value> = (candidate: Value) => Task<boolean>;
type Entry = [key: unknown, value: unknown];

const MAX_DEPTH = 100;
const LINE = /[^\n]*\n|[^\n]+/g;

/** Unwinds the search, so that no part of it has to watch the budget. */
class OutOfBudget extends Error {}

/** Cuts a value down by its structure, in one pass. It is never changed: candidates are new values. */
export function* shrinkValue(
  value: unknown,
  accepts: Accepts<unknown>,
  budget: Budget,
): Task<void> {
  try {
    yield* shrinkPart(value, [], function* (candidate) {
      if (!budget.spend()) throw new OutOfBudget();
      return yield* accepts(candidate);
    });
  } catch (error) {
    if (!(error instanceof OutOfBudget)) throw error;
  }
}

function* shrinkPart(value: unknown, parents: object[], accepts: Accepts<unknown>): Task<void> {
  if (typeof value === "string") return yield* shrinkText(value, accepts);
  if (typeof value === "number") return yield* shrinkNumber(value, accepts);
  if (typeof value === "bigint")
    return yield* shrinkNumber(Number(value), (it) => accepts(BigInt(it)));
  if (!isObject(value) || parents.includes(value) || parents.length === MAX_DEPTH) return;
  const container = openContainer(value);
  if (container === undefined) return;
  const attempt = (entries: Entry[]): Task<boolean> => accepts(container.rebuild(entries));
  let entries = yield* dropRuns(container.entries, withoutItems, attempt);
  for (const [at, [key, part]] of entries.entries()) {
    yield* shrinkPart(part, [...parents, value], function* (candidate) {
      const changed = entries.with(at, [key, candidate]);
      const isAccepted = yield* attempt(changed);
      if (isAccepted) entries = changed;
      return isAccepted;
    });
  }
}

/** Instances of the user's classes stay whole, since only their class knows what is valid. */
function openContainer(
  object: object,
): { entries: Entry[]; rebuild(entries: Entry[]): unknown } | undefined {
  if (types.isProxy(object)) return undefined;
  const prototype: unknown = Object.getPrototypeOf(object);
  const list = <Item>(make: (items: Item[]) => unknown): ReturnType<typeof openContainer> => ({
    entries: Array.from(object as Iterable<unknown>, (item): Entry => [undefined, item]),
    rebuild: (entries) => make(entries.map(([, item]) => item as Item)),
  });
  if (prototype === Array.prototype) return list((items) => items);
  if (prototype === Set.prototype) return list((items) => new Set(items));
  if (prototype === Map.prototype)
    return { entries: [...(object as Map<unknown, unknown>)], rebuild: (it) => new Map(it) };
  if (types.isTypedArray(object))
    return list<number>((items) => (object.constructor as Uint8ArrayConstructor).from(items));
  if (prototype !== Object.prototype && prototype !== null) return undefined;
  const fields = Object.entries(Object.getOwnPropertyDescriptors(object));
  if (fields.some(([, field]) => !("value" in field) || !field.enumerable)) return undefined;
  return {
    entries: Object.entries(object),
    rebuild: (entries) => Object.setPrototypeOf(Object.fromEntries(entries), prototype),
  };
}

function* shrinkText(text: string, accepts: Accepts<string>): Task<void> {
  const all: string[] = text.match(LINE) ?? [];
  const lines =
    all.length > 1 ? yield* dropRuns(all, withoutItems, (it) => accepts(it.join(""))) : all;
  yield* dropRuns(lines.join(""), withoutCharacters, accepts);
}

const withoutItems = <Item>(items: Item[], from: number, to: number): Item[] =>
  items.toSpliced(from, to - from);

const withoutCharacters = (text: string, from: number, to: number): string =>
  text.slice(0, characterBoundary(text, from)) + text.slice(characterBoundary(text, to));

/** Drops the whole, then halves, quarters and so on. One needed item costs about 2 log n attempts. */
function* dropRuns<List extends { length: number }>(
  list: List,
  without: (list: List, from: number, to: number) => List,
  accepts: Accepts<List>,
): Task<List> {
  for (let size = list.length; size > 0; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    // From the end, so that a drop does not move what is still to try.
    for (let to = list.length; to > 0; to -= size) {
      const candidate = without(list, Math.max(0, to - size), to);
      if (candidate.length < list.length && (yield* accepts(candidate))) list = candidate;
    }
  }
  return list;
}

/** Towards 0: first by whole steps, then by fewer decimals. */
function* shrinkNumber(number: number, accepts: Accepts<number>): Task<void> {
  if (number === 0 || (yield* accepts(0)) || !Number.isFinite(number)) return;
  const sign = Math.sign(number);
  const above = Math.ceil(Math.abs(number));
  let isWhole = Number.isInteger(number);
  yield* findLeast(above, function* (size) {
    const isAccepted = size > 0 && (yield* accepts(sign * size));
    isWhole ||= isAccepted;
    return isAccepted;
  });
  if (isWhole || (above > 1 && (yield* accepts(number % 1)))) return;
  for (let digits = 1; digits < 17; digits++) {
    const rounded = Number(number.toPrecision(digits));
    if (rounded === number || (yield* accepts(rounded))) return;
  }
}
