import type { CheckContext, Context, ExpectationContext } from "../context.js";
import type { Phase } from "../phase.js";
import type { TestSettings } from "../settings/settings.js";

declare global {
  /** Lets `Context` compile in a project that has neither Node's types nor the DOM's. */
  interface AbortSignal {}
}

export type Awaitable<Result> = Result | PromiseLike<Result>;

/** As much of a fast-check arbitrary as shows the type of its values. */
export interface ArbitraryOf<Value> {
  generate(random: never, biasFactor: never): { readonly value: Value };
  canShrinkWithoutContext(value: unknown): boolean;
}

/** The optional members that objects and classes share. */
export interface OptionalMembers<Value> {
  /** Several source inputs. */
  values?: Iterable<Value>;
  /** Runs before each source input (`"test"`) and each combination (`"combination"`). */
  before?(phase: Phase): unknown;
  /** Runs after each combination and each source input, also after a failure. */
  after?(phase: Phase): unknown;
  /** Copies a value that Marble cannot copy. */
  clone?(value: NoInfer<Value>): Awaitable<NoInfer<Value>>;
  /** Default: the name of the export. */
  name?: string;
  /** `true`, or the reason. */
  skip?: boolean | string;
  only?: boolean;
  /** The settings of this test. */
  marble?: TestSettings<NoInfer<Value>>;
}

/** The members of a draft for `marble suggest`. */
export interface DraftMembers<Value, Output, State = unknown> extends OptionalMembers<Value> {
  /** The source input. */
  value?: Value;
  /** Makes source inputs: a method that returns one, or a fast-check arbitrary. */
  generate?: ((this: State, context: Context) => Awaitable<Value>) | ArbitraryOf<Value>;
  /** Computes the output from `this.value`. */
  execute: (context: Context) => Awaitable<Output>;
}

/** The members of a test object that have a fixed name. */
export interface TestMembers<Value, Output, State = unknown> extends DraftMembers<
  Value,
  Output,
  State
> {
  /** Says whether the output relates to the baseline as it must. */
  check: (baseline: Output, output: Output, context: CheckContext<Value>) => Awaitable<boolean>;
}

export type TransformName = `transform${Capitalize<string>}`;
export type ExpectationName = `expect${Capitalize<string>}`;
export type HelperName = `_${string}`;
export type FixedName = keyof TestMembers<unknown, unknown>;
export type ReservedName = FixedName | TransformName | ExpectationName;

export type TransformMethod = (context: Context) => unknown;

// A method's parameters are compared both ways, so `context` may be annotated with what was returned.
export type ExpectationMethod<Output, Returned = unknown> = {
  expect(output: Output, context: ExpectationContext<Returned>): Awaitable<NoInfer<Output>>;
}["expect"];
