import type { Subject, TestDefinition, Transform } from "../../definition/definition.js";
import { MalformedTest } from "../../definition/errors.js";
import { describeOpaque, kindOf } from "../../values/inspect/kind.js";

/** A `this` for one of several cases in flight, and the transforms that act on it. */
export type SubjectClone = Pick<TestDefinition, "subject" | "transforms">;

/** Returns a maker of clones, which have the test's fields as they are now. */
export function cloneSubject({
  subject,
  construct,
  transforms,
}: TestDefinition): () => SubjectClone {
  if (construct === undefined && kindOf(subject) === "opaque") {
    throw new MalformedTest(
      "the test cannot be copied",
      `With \`concurrency\`, each case needs its own \`this\`, but the test is ${describeOpaque(subject)}. Export the class instead of an instance.`,
    );
  }
  // No observation can show what a hook does to #private fields. One with no phase does the same
  // before each combination, so each new instance gets it there.
  if (kindOf(subject) === "opaque" && (subject.before?.length ?? 0) > 0) {
    throw new MalformedTest(
      "the test cannot be copied",
      'With `concurrency`, each case has a new instance, which would lack what `before("test")` puts in #private fields. Use ordinary fields.',
    );
  }
  const fields: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(subject);
  return () => {
    const clone: Subject = construct?.() ?? Object.create(Object.getPrototypeOf(subject));
    for (const key of Reflect.ownKeys(fields)) {
      // An arrow function in a field is bound to its own instance.
      const isBound = typeof fields[key]!.value === "function" && Object.hasOwn(clone, key);
      if (!isBound) Object.defineProperty(clone, key, fields[key]!);
    }
    return { subject: clone, transforms: transforms.map((it) => transformOn(clone, it)) };
  };
}

function transformOn(clone: object, { name, expectation }: Transform): Transform {
  return {
    name,
    apply: Reflect.get(clone, name),
    expectation: expectation && { ...expectation, apply: Reflect.get(clone, expectation.name) },
  };
}

/** Code that reached the shared object instead of its clone would race, and might pass. */
export function lockValue(subject: Subject): () => void {
  const declared = Object.getOwnPropertyDescriptor(subject, "value");
  if (!declared?.configurable) return () => {};
  const refuse = (): never => {
    throw new MalformedTest(
      "shared this",
      "With `concurrency`, each case has its own `this`, but this code reached the shared test object. Use `this` in ordinary methods, or export the class instead of an instance.",
    );
  };
  Object.defineProperty(subject, "value", { get: refuse, set: refuse });
  return () => Object.defineProperty(subject, "value", declared);
}
