import type {
  ExpectationMethod,
  ExpectationName,
  HelperName,
  ReservedName,
  TestMembers,
  TransformMethod,
  TransformName,
} from "./test-members.js";
import type { Allowed, IsUntypedMethod, Omissions } from "./test-mistakes.js";

/** The test's own fields and helpers. */
export type OwnMembers<Members> = {
  [Name in keyof Members as Exclude<Name, ReservedName>]: IsUntypedMethod<
    Members[Name]
  > extends true
    ? (...parameters: unknown[]) => unknown
    : Members[Name];
};

/** A test as `defineTest` returns it. It can be spread into another one. */
export type DefinedTest<Value, Output, Members> = TestMembers<Value, Output> &
  OwnMembers<Members> &
  Record<Extract<keyof Members, TransformName>, TransformMethod> &
  Record<Extract<keyof Members, ExpectationName>, ExpectationMethod<Output>>;

interface PatternedMembers<Output> {
  [name: TransformName]: TransformMethod;
  [name: ExpectationName]: ExpectationMethod<Output>;
  [name: HelperName]: unknown;
}

// `Members` is inferred through a mapped type, which TypeScript can do before it has typed the
// methods. `this` must not mention `Output`, which is inferred from a method that uses `this`.
type TestLiteral<Value, Output, Members> = TestMembers<Value, Output, OwnMembers<Members>> &
  PatternedMembers<Output> & {
    [Name in keyof Members]: Allowed<Name, Members[Name], keyof Members>;
  } & NoInfer<Omissions<Members>> &
  ThisType<{ value: Value } & OwnMembers<Members>>;

/**
 * Types a test object, and returns it unchanged. TypeScript infers from top to bottom, so write
 * `generate` first, and `execute` above `check` and the `expect…` methods. Or give the types:
 * `defineTest<Value, Output, { ownField: Type }>({ … })`.
 */
export function defineTest<Value, Output, Members = object>(
  test: TestLiteral<Value, Output, Members>,
): DefinedTest<Value, Output, Members>;
export function defineTest(test: object): object {
  return test;
}
