import type { Context } from "../definition/context.js";
import { asStock, setRoute, withClaims } from "../definition/stock-protocol.js";
import { wrongArgument } from "./making/transform.js";

/**
 * Takes the output of the case from this function, which is called as `execute` is, after all the
 * transforms. Two routes are never combined.
 */
export function via<Test extends { value: unknown }>(
  execute: (this: Test, context: Context) => unknown,
): { (this: Test, context: Context): void; readonly takes?: (test: Test) => void } {
  if (typeof execute !== "function") {
    throw wrongArgument(
      "via",
      "a function, such as function () { return f(this.value); }",
      execute,
    );
  }
  return withClaims(
    asStock((context: Context) => setRoute(context, execute)),
    ["route"],
  );
}
