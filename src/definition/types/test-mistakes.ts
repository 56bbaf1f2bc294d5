// A mistake becomes a type that nothing meets, and whose text is the compiler's message.

import type { ExpectationName, FixedName, HelperName, TransformName } from "./test-members.js";

export type IsAny<Type> = 0 extends 1 & Type ? true : false;

/** A method that waits for its contextual types is inferred as `unknown`. */
export type IsUntypedMethod<Member> =
  IsAny<Member> extends true ? false : unknown extends Member ? true : false;

type IsMethod<Member> =
  IsAny<Member> extends true
    ? false
    : [Member] extends [(...parameters: never) => unknown]
      ? true
      : IsUntypedMethod<Member>;

export type TransformOf<Name> = Name extends `expect${infer Rest}` ? `transform${Rest}` : never;

/** What the member `Name` must be, given the names of the others. `Member` if it is a field. */
export type Allowed<Name, Member, Names> = Name extends FixedName | TransformName
  ? unknown
  : Name extends ExpectationName
    ? TransformOf<Name> extends Names
      ? unknown
      : `${Name} pairs with ${TransformOf<Name>}, which this test does not have`
    : Name extends HelperName | symbol
      ? Member
      : IsMethod<Member> extends true
        ? `Marble never calls ${Name & string}. Fix the name, or start a helper's name with _`
        : Member;

type Requires<Names, Wanted, Message extends string> = [Extract<Names, Wanted>] extends [never]
  ? Record<Message, never>
  : unknown;

/** Whether the test has neither `check` nor a transform, and is left for `marble suggest` to finish. */
export type IsDraft<Members> = "execute" extends keyof Members
  ? [Extract<keyof Members, "check" | TransformName>] extends [never]
    ? true
    : false
  : false;

/** What the test as a whole lacks. Type arguments hide its members, so then this finds nothing. */
export type Omissions<Members> = [Extract<keyof Members, FixedName | TransformName>] extends [never]
  ? unknown
  : Requires<keyof Members, "value" | "values" | "generate", "value, values or generate"> &
      (IsDraft<Members> extends true
        ? unknown
        : { check: unknown } & Requires<
            keyof Members,
            TransformName,
            "a method whose name starts with transform"
          >);
