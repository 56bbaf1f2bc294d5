import type { Context } from "./context.js";

// What stock transforms and the engine say to each other. The keys are registered symbols, because
// the library and the command are separate bundles.

const CLAIMS = Symbol.for("marble.claims");
export const SET_ROUTE = Symbol.for("marble.setRoute");

/** Takes the place of `execute` in one case. */
export type Route = (this: never, context: Context) => unknown;

/** Marks a transform as setting these things. Two transforms with a claim in common never combine. */
export function withClaims<Method extends object>(method: Method, claims: string[]): Method {
  return Object.assign(method, { [CLAIMS]: claims });
}

export const claimsOf = (method: object): readonly string[] => Reflect.get(method, CLAIMS) ?? [];

/** Makes the output of the running case come from `route`. */
export function setRoute(context: Context, route: Route): void {
  (context as unknown as { [SET_ROUTE](route: Route): void })[SET_ROUTE](route);
}
