import { inspect, types } from "node:util";
import { baseKindOf } from "./kind.js";
import { attempt, isObject } from "./reflect.js";

const NO_SUCH_KEY = Symbol("no such key");

/**
 * For a proxy that stands for data, as a reactive object does, an ordinary object that holds what
 * the proxy gives now. Anything else comes back as it is, and so stays opaque if it is a proxy.
 */
export function seeThrough(object: object): object {
  return types.isProxy(object) ? (attempt(() => dataBehind(object)) ?? object) : object;
}

function dataBehind(proxy: object): object | undefined {
  const prototype: object | null = Object.getPrototypeOf(proxy);
  const kind = baseKindOf(prototype);
  if (inventsProperties(proxy)) return undefined;
  if (kind === "map") return adopt(new Map(proxy as Map<unknown, unknown>), prototype, proxy);
  if (kind === "set") return adopt(new Set(proxy as Set<unknown>), prototype, proxy);
  if (Array.isArray(proxy)) {
    const items = Array.from({ length: proxy.length }, (_, at) => read(proxy, at));
    return adopt(items, prototype, proxy);
  }
  if (kind !== "object") return undefined;
  if (Object.keys(proxy).length > 0) return adopt({}, prototype, proxy, Reflect.ownKeys(proxy));
  if (hidesItsKeys(proxy)) return undefined;
  return adopt({}, prototype, proxy, Object.getOwnPropertyNames(proxy));
}

function adopt(
  data: object,
  prototype: object | null,
  proxy: object,
  keys: readonly PropertyKey[] = Object.keys(proxy),
): object {
  for (const key of keys) {
    if (Object.hasOwn(data, key)) continue;
    const property = Object.getOwnPropertyDescriptor(proxy, key)!;
    if ("value" in property) property.value = read(proxy, key);
    Object.defineProperty(data, key, property);
  }
  return Object.setPrototypeOf(data, prototype);
}

function read(proxy: object, key: PropertyKey): unknown {
  const value: unknown = Reflect.get(proxy, key);
  if (!types.isProxy(value) || value === Reflect.get(proxy, key)) return value;
  // With a new proxy for each read, a cycle would never be seen to close.
  return Object.getOwnPropertyDescriptor(proxy, key)?.value ?? value;
}

/** Such as a dictionary with a default, which no list of properties describes. */
function inventsProperties(proxy: object): boolean {
  if (attempt((): unknown => Reflect.get(proxy, NO_SUCH_KEY)) === undefined) return false;
  if (Object.hasOwn(proxy, NO_SUCH_KEY)) Reflect.deleteProperty(proxy, NO_SUCH_KEY);
  return true;
}

/** A proxy that traps reads but not the listing of keys may only seem to be empty. */
function hidesItsKeys(proxy: object): boolean {
  const parts = inspect(proxy, { showProxy: true, customInspect: false, depth: 1 });
  return /\bget: /.test(parts) && !/\bownKeys: /.test(parts);
}

/** A property that the proxy works out from an object with a function, as for a computed value. */
export function derivedKeyOf(proxy: object): string | undefined {
  return Object.keys(proxy).find((key) => {
    const stored: unknown = Object.getOwnPropertyDescriptor(proxy, key)?.value;
    if (!isObject(stored) || types.isProxy(stored)) return false;
    const shown: unknown = Reflect.get(proxy, key);
    if (isObject(shown) && Object.getPrototypeOf(shown) === Object.getPrototypeOf(stored))
      return false;
    return Object.values(stored).some((it) => typeof it === "function");
  });
}
