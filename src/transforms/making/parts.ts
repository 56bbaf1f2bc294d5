import { makeOutputCopier } from "../../values/copy/copy.js";
import { kindOf, type Kind } from "../../values/inspect/kind.js";
import { isObject } from "../../values/inspect/reflect.js";

/** A key, an index or a Set's position, and what is there. */
export type Part = [key: unknown, value: unknown];

const HOLDERS: ReadonlySet<Kind> = new Set(["object", "array", "typedArray", "map", "set"]);

/** Whether the value has parts that can be read and replaced. */
export const isHolder = (value: unknown): value is object =>
  isObject(value) && HOLDERS.has(kindOf(value));

export function partsOf(holder: object): Part[] {
  const kind = kindOf(holder);
  if (kind === "map") return [...(holder as Map<unknown, unknown>)];
  if (kind === "set") return [...(holder as Set<unknown>)].map(indexed);
  return kind === "array" && isDense(holder as unknown[])
    ? (holder as unknown[]).map(indexed)
    : Object.entries(holder);
}

const indexed = (item: unknown, index: number): Part => [index, item];

/** Whether it has just its items, which are far quicker to reach by number than by key. */
const isDense = (list: unknown[]): boolean =>
  list.constructor === Array &&
  !list.includes(undefined) &&
  Object.values(list).length === list.length;

/** Writes parts back. A Set needs all of its parts. */
export function setParts(holder: object, parts: readonly Part[]): void {
  const kind = kindOf(holder);
  const fields = holder as Record<string, unknown>;
  if (kind === "set") (holder as Set<unknown>).clear();
  for (const [key, value] of parts) {
    if (kind === "set") (holder as Set<unknown>).add(value);
    else if (kind === "map") (holder as Map<unknown, unknown>).set(key, value);
    else if (!Object.is(fields[key as string], value)) fields[key as string] = value;
  }
}

/** A deep copy, so that no two places, and no two cases, share what a transform puts in. */
export const copyOf = <Value>(value: Value): Value => makeOutputCopier(value)();

/** Every holder within the value, outermost first and each once. */
export function holdersWithin(value: object): object[] {
  const holders = new Set([value]);
  for (const holder of holders) {
    for (const [, part] of partsOf(holder)) if (isHolder(part)) holders.add(part);
  }
  return [...holders];
}
