// Objects whose state no copy of their properties would have.

import { isSame } from "../compare/compare.js";
import { partsOf, type Held } from "../inspect/parts.js";
import { isBuiltIn } from "../inspect/protocol.js";
import { ask, attempt, chainFrom, isObject, membersOf } from "../inspect/reflect.js";
import { viewOf, type View } from "../inspect/view.js";
import type { Part, Resolve } from "./part.js";

const MAX_PARTS = 100_000;

/** The ways in which classes offer to make one instance from another. */
const REMAKERS: ((original: object) => unknown)[] = [
  (original) => ask(original, "clone"),
  (original) => ask(original.constructor, "from", original),
  // The constructor of a user's class might only wrap its argument.
  (original) =>
    isBuiltIn(Object.getPrototypeOf(original)) &&
    attempt((): unknown => Reflect.construct(original.constructor, [original])),
];

/** Makes copies in the class's own way, if one is seen to give the same value and share nothing. */
export function remakerOf(source: object, view: View): (() => object) | undefined {
  if (view.needs === "more than it shows") return undefined;
  for (const remake of REMAKERS) {
    const first = attempt(() => remake(source));
    if (!isObject(first) || Object.getPrototypeOf(first) !== Object.getPrototypeOf(source))
      continue;
    if (isSame(source, first) && !shareObjects(source, first)) return () => remake(first) as object;
  }
  return undefined;
}

function shareObjects(one: object, other: object): boolean {
  const objects = new Set(partsOf(one, MAX_PARTS).map(([, part]) => part));
  return partsOf(other, MAX_PARTS).some(
    // A date or the like inside it is not changed in place.
    ([, part], at) =>
      isObject(part) && objects.has(part) && (at === 0 || viewOf(part)?.text === undefined),
  );
}

/**
 * Has the copies of an output share an object for as long as it shows the same, and then get a
 * stand-in. `limit` is how many of its parts to watch.
 */
export function keep(
  source: object,
  view: View,
  limit: number,
  resolve: Resolve,
): Pick<Part, "create" | "fill" | "shared"> {
  const watch = watchShown(source, limit);
  const [items, fields] = [resolve(view.items), resolve(view.fields)];
  return {
    shared: view.needs === "nothing" && watch.isWhole ? undefined : source,
    create: () => (watch.hasChanged() ? Object.create(Object.getPrototypeOf(source)) : source),
    fill(copy, made) {
      if (copy === source) return;
      impersonate(copy, { ...view, items: items(made), fields: fields(made) } as View);
    },
  };
}

/** Records what an object shows, as far as `limit` parts. */
function watchShown(object: object, limit: number): { isWhole: boolean; hasChanged(): boolean } {
  const before = partsOf(object, limit);
  const isAsBefore = ([key, part]: Held, at: number): boolean => {
    const [oldKey, old] = before[at]!;
    return key === oldKey && (Object.is(part, old) || (isObject(part) && isObject(old)));
  };
  return {
    isWhole: before.length < limit,
    hasChanged() {
      const now = partsOf(object, limit);
      return now.length !== before.length || !now.every(isAsBefore);
    },
  };
}

/** Makes an empty instance answer as the original did when it gave this view. */
function impersonate(standIn: object, { name, fields, items }: View): void {
  const prototype: object = Object.getPrototypeOf(standIn);
  const define = (key: PropertyKey, property: PropertyDescriptor): void => {
    Object.defineProperty(standIn, key, { configurable: true, ...property });
  };
  const refuse = (): never => {
    throw new TypeError(
      `A later execute() changed the baseline's ${name}, which cannot be copied. Return plain data, or a new ${name} each time.`,
    );
  };
  for (const { key, isGetter } of chainFrom(prototype).flatMap(membersOf)) {
    if (key !== Symbol.toStringTag) define(key, isGetter ? { get: refuse } : { value: refuse });
  }
  for (const [key, value] of Object.entries(fields)) {
    if (key.endsWith("()")) define(key.slice(0, -"()".length), { value: () => value });
    else define(key, { value, enumerable: !(key in prototype) });
  }
  if (items) define(Symbol.iterator, { value: () => items.values() });
}
