// Looks at objects and classes without running any of their code.

import { types } from "node:util";

/** Functions count as atoms, like primitives: they are kept and compared by identity. */
export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

export function isNativeFunction(value: unknown): boolean {
  return typeof value === "function" && sourceOf(value).endsWith("{ [native code] }");
}

/** The value of an own data property. Neither getters nor proxy traps run. */
export function ownValue(object: object, key: PropertyKey): unknown {
  return types.isProxy(object) ? undefined : Object.getOwnPropertyDescriptor(object, key)?.value;
}

export function sourceOf(callable: unknown): string {
  return Function.prototype.toString.call(callable);
}

/** The code of each method and getter of one prototype. */
export function membersOf(prototype: object): Member[] {
  return Reflect.ownKeys(prototype).flatMap((key) => {
    const property = Object.getOwnPropertyDescriptor(prototype, key)!;
    const code: unknown = property.value ?? Reflect.get(property, "get");
    if (typeof code !== "function" || key === "constructor") return [];
    return [{ key, isGetter: !("value" in property), source: sourceOf(code) }];
  });
}

export interface Member {
  key: string | symbol;
  isGetter: boolean;
  source: string;
}

/** A prototype and those that it inherits from, short of any realm's `Object.prototype`. */
export function chainFrom(prototype: object | null): object[] {
  const chain: object[] = [];
  for (let at = prototype; at && !types.isProxy(at); at = Object.getPrototypeOf(at)) {
    if (!Object.hasOwn(at, "isPrototypeOf")) chain.push(at);
  }
  return chain;
}

/** What the user's code gives, or undefined if it throws. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Calls a method, if there is one. Undefined if it throws. */
export function ask(object: object, method: PropertyKey, ...args: unknown[]): unknown {
  const code = attempt((): unknown => Reflect.get(object, method));
  return typeof code === "function" ? attempt(() => Reflect.apply(code, object, args)) : undefined;
}
