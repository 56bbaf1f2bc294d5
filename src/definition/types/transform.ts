import type { Context } from "../context.js";
import type { IsAny } from "./test-mistakes.js";

/** A transform for any test whose value is a `Value`. `Puts` is what it adds to the value. */
export type Transform<Value, Returned = unknown, Puts = never> = {
  (this: { value: Value }, context: Context): Returned;
  /** Only for the compiler, which checks it against the test. */
  readonly takes?: (test: { value: Value }) => void;
  /** Only for the compiler, which checks it against the value. */
  readonly puts?: Puts;
};

/** What a transform of a test must be. */
export interface TransformFor<Value, State> {
  (context: Context): unknown;
  readonly takes?: (test: { value: OnceKnown<Value> } & State) => void;
  readonly puts?: PartOf<Value>;
}

/** TypeScript checks the members once before it has typed `generate`. All must fit at that point. */
type OnceKnown<Value> = IsAny<Value> extends true ? Value : unknown extends Value ? never : Value;

/** Any part of a `Value`, in its place. */
type PartOf<Value> = Value extends ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
  ? unknown
  : Value extends readonly (infer Item)[]
    ? { readonly [index: number]: PartOf<Item> }
    : Value extends object
      ? { readonly [Key in keyof Value]?: PartOf<Value[Key]> }
      : Value;
