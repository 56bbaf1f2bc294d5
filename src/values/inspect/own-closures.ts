import { isNativeFunction, ownValue, sourceOf } from "./reflect.js";

const USES_THIS = /\bthis\b/;

/** Whether an instance's function would go on acting on the original when called on a copy. */
export function isTiedToInstance(method: unknown, instance: object): boolean {
  if (typeof method !== "function") return false;
  const name = ownValue(method, "name");
  const boundName = typeof name === "string" ? /^bound (.+)/.exec(name)?.[1] : undefined;
  const text = sourceOf(method);
  const isArrow = /^(?:async\s*)?(?:\(|[\w$]+\s*=>)/.test(text) && USES_THIS.test(text);
  for (let level = Object.getPrototypeOf(instance); level; level = Object.getPrototypeOf(level)) {
    const constructor = ownValue(level, "constructor");
    if (typeof constructor !== "function" || isNativeFunction(constructor)) continue;
    if (boundName !== undefined && Object.hasOwn(level, boundName)) return true;
    if (isArrow && sourceOf(constructor).includes(text)) return true;
  }
  return false;
}

/** Fixes the value of a getter that reads from a closure, which a copy would share. */
export function settled(property: PropertyDescriptor, owner: object): PropertyDescriptor {
  const getter: unknown = Reflect.get(property, "get");
  if (getter === undefined || isNativeFunction(getter) || USES_THIS.test(sourceOf(getter)))
    return property;
  try {
    const value: unknown = Reflect.apply(getter as () => unknown, owner, []);
    return { value, enumerable: property.enumerable };
  } catch {
    return property;
  }
}
