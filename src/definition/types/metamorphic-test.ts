// oxlint-disable no-unused-vars, typescript/no-unsafe-declaration-merging -- Marble sets `value`.
import type { CheckContext, Context } from "../context.js";
import type { Awaitable, OptionalMembers } from "./test-members.js";

// Members of an interface, unlike those of a class, may be overridden by a field or by a getter.
// `generate` is left out: no declaration admits both a method and a field that holds an arbitrary.
export interface MetamorphicTest<Value, Output> extends OptionalMembers<Value> {
  /** The source input, and during a run the current one. */
  value: Value;
}

/** Types a test class, through `extends` or `implements`. It has no members at run time. */
export abstract class MetamorphicTest<Value, Output> {
  /** Computes the output from `this.value`. */
  abstract execute(context: Context): Awaitable<Output>;

  /** Says whether the output relates to the baseline as it must. */
  abstract check(
    baseline: Output,
    output: Output,
    context: CheckContext<Value>,
  ): Awaitable<boolean>;
}
