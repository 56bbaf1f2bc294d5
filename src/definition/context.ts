export interface LengthRange {
  /** The least length. Default: 0. */
  min?: number;
  /** The greatest length. Default: `min` + 20. */
  max?: number;
}

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** Seeded randomness. Marble records every draw, to replay and shrink it. */
export interface Random {
  /** A whole number from `min` to `max`, both included. */
  int(this: void, min: number, max: number): number;
  /** A number from `min` to `max`. */
  float(this: void, min: number, max: number): number;
  bool(this: void): boolean;
  pick<Item>(this: void, items: readonly Item[]): Item;
  /** A shuffled copy. */
  shuffle<Item>(this: void, items: readonly Item[]): Item[];
  array<Item>(this: void, makeItem: (index: number) => Item, length?: LengthRange): Item[];
  /** The length counts code points. The default alphabet is printable ASCII. */
  string(this: void, options?: LengthRange & { alphabet?: string }): string;
  /** What one of the functions makes. It shrinks towards the first. */
  oneOf<Makers extends (() => unknown)[]>(
    this: void,
    ...makers: Makers
  ): ReturnType<Makers[number]>;
  /** As `oneOf`, with a weight before each function. */
  weighted<Options extends (readonly [weight: number, make: () => unknown])[]>(
    this: void,
    ...options: Options
  ): ReturnType<Options[number][1]>;
  /** A tree: a leaf, or a node that calls `child` for each of its parts. Default depth: at most 3. */
  recursive<Value>(
    this: void,
    leaf: () => Value,
    node: (child: () => Value) => NoInfer<Value>,
    options?: { maxDepth?: number },
  ): Value;
  /** Unicode text, with astral and combining characters. The length counts code points. */
  text(this: void, length?: LengthRange): string;
  /** A moment from `min` to `max`. Default: the years 1900 to 2099. */
  date(this: void, min?: Date, max?: Date): Date;
  /** A bigint from `min` to `max`, both included. Default: within 2 ** 64 of 0. */
  bigint(this: void, min?: bigint, max?: bigint): bigint;
  /** A value that JSON can hold. Default depth: at most 3. */
  json(this: void, options?: { maxDepth?: number }): Json;
}

/** The first argument of transforms, `execute` and `generate`. */
export interface Context {
  /** Discards the current case unless `condition` holds. */
  assume(this: void, condition: unknown): void;
  /** Shows `value` if the current case fails. */
  note(this: void, label: string, value: unknown): void;
  /** Fires when the current case times out. */
  readonly signal: AbortSignal;
  readonly random: Random;
  /** Steers a guided search towards inputs with a larger score. */
  target(this: void, score: number): void;
}

/** A value for `generate`. */
// TypeScript puts off a generic call that returns a plain function type, too long to type `this.value`.
export type Generate<Value> = ((context: Context) => Value) & { readonly name: string };

/** The second argument of an `expect…` method. */
export interface ExpectationContext<Returned = unknown> extends Context {
  /** What its transform returned. */
  readonly returned: Returned;
}

/** The third argument of `check`. */
export interface CheckContext<Value = unknown> extends Context {
  /** The names of the applied transforms, in the order they ran. */
  readonly applied: readonly string[];
  /** The input of the baseline. */
  readonly source: Value;
  /** The follow-up input: the source after the transforms. */
  readonly input: Value;
}
