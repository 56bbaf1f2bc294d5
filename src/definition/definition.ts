import type { CheckContext, Context } from "./context.js";
import type { Phase } from "./phase.js";
import type { TestSettings } from "./settings/settings.js";

/** The user's test object, once it has been validated. */
export interface Subject {
  value?: unknown;
  values?: Iterable<unknown>;
  generate?: unknown;
  execute(context: Context): unknown;
  check(baseline: unknown, output: unknown, context: CheckContext): unknown;
  before?(phase: Phase): unknown;
  after?(phase: Phase): unknown;
  clone?(value: unknown): unknown;
}

export interface Transform {
  name: string;
  apply: (this: Subject, context: Context) => unknown;
  expectation:
    | { name: string; apply: (this: Subject, output: unknown, context: Context) => unknown }
    | undefined;
}

export interface TestDefinition {
  name: string;
  subject: Subject;
  /** Makes another instance, if the test was exported as a class. */
  construct: (() => object) | undefined;
  transforms: readonly Transform[];
  /** `true`, or the reason. */
  skip: boolean | string;
  only: boolean;
  block: TestSettings | undefined;
}
