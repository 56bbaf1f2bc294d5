// fast-check gives a value with state, such as a stream, a method that starts it afresh.

import { types } from "node:util";
import { attempt } from "../inspect/reflect.js";

export const CLONE: unique symbol = Symbol.for("fast-check/cloneMethod");

export function cloneOf(value: object): object {
  return (value as { [CLONE](): object })[CLONE]();
}

/** Whether a function or an object has state that only its own clone method can reach. */
export function isStateful(value: unknown): value is object {
  if (Object(value) !== value || types.isProxy(value)) return false;
  const object = value as object;
  if (!attempt(() => CLONE in object)) return false;
  return typeof value === "function" || "next" in object || !Object.hasOwn(object, CLONE);
}

/** Whether a value was built from such a thing. Its copies lack the method, as they may change. */
export function holdsState(value: object): boolean {
  return !types.isProxy(value) && Object.hasOwn(value, CLONE) && !isStateful(value);
}
