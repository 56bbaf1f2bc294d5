import { noteDefined } from "../finding/defined-tests.js";
import type {
  DraftMembers,
  ExpectationMethod,
  ExpectationName,
  HelperName,
  ReservedName,
  TestMembers,
  TransformMethod,
  TransformName,
} from "./test-members.js";
import type { Allowed, IsDraft, IsUntypedMethod, Omissions, TransformOf } from "./test-mistakes.js";
import type { TransformFor } from "./transform.js";

/** The test's own fields and helpers. */
export type OwnMembers<Members> = {
  [Name in keyof Members as Exclude<Name, ReservedName>]: IsUntypedMethod<
    Members[Name]
  > extends true
    ? (...parameters: unknown[]) => unknown
    : Members[Name];
};

/** A test as `defineTest` returns it. It can be spread into another one. */
export type DefinedTest<Value, Output, Members> = (IsDraft<Members> extends true
  ? DraftMembers<Value, Output>
  : TestMembers<Value, Output>) &
  OwnMembers<Members> &
  Record<Extract<keyof Members, TransformName>, TransformMethod> &
  Record<Extract<keyof Members, ExpectationName>, ExpectationMethod<Output>>;

interface PatternedMembers<Value, Output, Members> {
  [name: TransformName]: TransformFor<Value, OwnMembers<Members>>;
  // `never` gives way to the type of the named member, which type arguments hide.
  [name: ExpectationName]: ExpectationMethod<
    Output,
    "execute" extends keyof Members ? never : unknown
  >;
  [name: HelperName]: unknown;
}

type ReturnedTo<Name, Members> = Members[TransformOf<Name> & keyof Members] extends (
  ...parameters: never
) => infer Returned
  ? Awaited<Returned>
  : unknown;

// `Members` is inferred through a mapped type, which TypeScript can do before it has typed the
// methods. `this` must not mention `Output`, which is inferred from a method that uses `this`.
type TestLiteral<Value, Output, Members> = DraftMembers<Value, Output, OwnMembers<Members>> &
  Partial<Pick<TestMembers<Value, Output>, "check">> &
  PatternedMembers<NoInfer<Value>, Output, NoInfer<Members>> & {
    [Name in keyof Members]: Name extends TransformName
      ? TransformFor<NoInfer<Value>, NoInfer<OwnMembers<Members>>>
      : Allowed<Name, Members[Name], keyof Members> &
          (Name extends ExpectationName
            ? ExpectationMethod<Output, NoInfer<ReturnedTo<Name, Members>>>
            : unknown);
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
  noteDefined(test);
  return test;
}
