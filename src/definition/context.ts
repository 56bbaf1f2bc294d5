export interface LengthRange {
  /** The least length. Default: 0. */
  min?: number;
  /** The greatest length. Default: `min` + 20. */
  max?: number;
}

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
