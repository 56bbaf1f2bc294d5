import type { Context } from "./context.js";

// What stock transforms and the engine say to each other. The keys are registered symbols, because
// the library and the command are separate bundles.

const CLAIMS = Symbol.for("marble.claims");
const STOCK = Symbol.for("marble.stock");
export const SET_ROUTE = Symbol.for("marble.setRoute");

/** Takes the place of `execute` in one case. */
export type Route = (this: never, context: Context) => unknown;

/** Marks a transform as one that returns its amount on purpose, and never a new value by mistake. */
export function asStock<Method extends object>(method: Method): Method {
  return Object.assign(method, { [STOCK]: true });
}

export const isStock = (method: object): boolean => STOCK in method;

/** Marks a transform as setting these things: "route", or a path such as "value.lines.*.name". */
export function withClaims<Method extends object>(method: Method, claims: string[]): Method {
  return Object.assign(method, { [CLAIMS]: claims });
}

export const claimsOf = (method: object): readonly string[] => Reflect.get(method, CLAIMS) ?? [];

/** Whether two transforms set the same thing, or one sets a part of what the other sets. */
export function areRivals(first: object, second: object): boolean {
  return claimsOf(first).some((a) => claimsOf(second).some((b) => overlap(a, b)));
}

function overlap(a: string, b: string): boolean {
  const others = b.split(".");
  return a.split(".").every((key, at) => key === "*" || [key, "*", undefined].includes(others[at]));
}

/** Makes the output of the running case come from `route`. */
export function setRoute(context: Context, route: Route): void {
  (context as unknown as { [SET_ROUTE](route: Route): void })[SET_ROUTE](route);
}
