import { itemsShownBy } from "./collections.js";
import { propertyKeysOf } from "./contents.js";
import { kindOf } from "./kind.js";
import { CONVERSIONS, isPublic, protocolOf } from "./protocol.js";
import { ask, attempt, chainFrom, isObject, membersOf } from "./reflect.js";

/**
 * The state of an ordinary object that its own enumerable properties leave out, if it has any.
 * Beside such fields, what is not enumerable is often bookkeeping, so less of it counts.
 */
export function unlistedStateOf(
  object: object,
  hasFields: boolean,
): Record<PropertyKey, unknown> | undefined {
  const protocol = protocolOf(object);
  if (protocol === undefined && hasFields) return undefined;
  const unlisted = unlistedKeysOf(object);
  const inherited = protocol?.inheritedKeys ?? [];
  if (hasFields && unlisted.length === 0 && inherited.length === 0) return undefined;

  const state: Record<PropertyKey, unknown> = {};
  const read = (key: PropertyKey): unknown => attempt((): unknown => Reflect.get(object, key));
  const shows = !hasFields || unlisted.length > 0 ? protocol : undefined;
  for (const key of [...unlisted, ...(shows?.getters ?? [])]) {
    if (hasFields && !isPublic(key)) continue;
    const value = read(key);
    if (!hasFields && typeof value === "function" && CONVERSIONS.includes(String(key))) {
      state[`${String(key)}()`] = ask(object, key);
      continue;
    }
    if (hasFields && !isPlainData(value)) continue;
    // A getter that never answers the same twice is a clock, or leads on without end.
    if (Array.isArray(value) || Object.is(value, read(key))) state[key] = value;
  }
  for (const key of shows ? [...shows.conversions, ...shows.readers] : []) {
    state[`${key}()`] = ask(object, key);
  }
  if (shows?.isIterable) state["values()"] = itemsShownBy(object);
  for (const key of inherited) if (!Object.hasOwn(object, key)) state[key] = read(key);
  return Reflect.ownKeys(state).length > 0 ? state : undefined;
}

/** Not an instance, which is more likely an owner or a parent than a part. */
function isPlainData(value: unknown): boolean {
  if (!isObject(value)) return typeof value !== "function";
  return kindOf(value) !== "opaque" && (kindOf(value) !== "object" || !protocolOf(value));
}

export function unlistedKeysOf(object: object): (string | symbol)[] {
  const keys = propertyKeysOf(object, "object");
  if (keys.length === Object.keys(object).length) return [];
  return keys.filter((key) => !Object.prototype.propertyIsEnumerable.call(object, key));
}

const dataPrototypes = new WeakMap<object, object[]>();

/** The prototypes that are data rather than a class, as in `Object.create(defaults)`. */
export function dataPrototypesOf(object: object): object[] {
  const prototype: object | null = Object.getPrototypeOf(object);
  if (prototype === null) return [];
  if (!dataPrototypes.has(prototype)) {
    dataPrototypes.set(prototype, chainFrom(prototype).filter(isData));
  }
  return dataPrototypes.get(prototype)!;
}

function isData(prototype: object): boolean {
  if (Object.hasOwn(prototype, "constructor") || Object.keys(prototype).length === 0) return false;
  return membersOf(prototype).every((it) => it.isGetter);
}

/** Whether an object shows nothing, but has methods that may close over its state. */
export function hasOnlyMethods(object: object): boolean {
  if (Reflect.ownKeys(object).length > 0 || unlistedStateOf(object, false)) return false;
  return chainFrom(Object.getPrototypeOf(object)).some((level) => membersOf(level).length > 0);
}
