import type { Subject, TestDefinition, Transform } from "../definition/definition.js";
import { MalformedTest } from "../definition/errors.js";
import { describeOpaque, kindOf } from "../values/kind.js";

/** A `this` for one of several cases in flight, and the transforms that act on it. */
export type Twin = Pick<TestDefinition, "subject" | "transforms">;

/** Returns a maker of twins, which have the test's fields as they are now. */
export function twinMaker({ subject, construct, transforms }: TestDefinition): () => Twin {
  if (construct === undefined && kindOf(subject) === "opaque") {
    throw new MalformedTest(
      "the test cannot be copied",
      `With \`concurrency\`, each case needs its own \`this\`, but the test is ${describeOpaque(subject)}. Export the class instead of an instance.`,
    );
  }
  if (kindOf(subject) === "opaque" && (subject.before?.length ?? 0) > 0) {
    throw new MalformedTest(
      "the test cannot be copied",
      'With `concurrency`, each case has a new instance, which would lack what `before("test")` puts in #private fields. Use ordinary fields.',
    );
  }
  const fields: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(subject);
  return () => {
    const twin: Subject = construct?.() ?? Object.create(Object.getPrototypeOf(subject));
    for (const key of Reflect.ownKeys(fields)) {
      // An arrow function in a field is bound to its own instance.
      const isBound = typeof fields[key]!.value === "function" && Object.hasOwn(twin, key);
      if (!isBound) Object.defineProperty(twin, key, fields[key]!);
    }
    return { subject: twin, transforms: transforms.map((it) => transformOn(twin, it)) };
  };
}

function transformOn(twin: object, { name, expectation }: Transform): Transform {
  return {
    name,
    apply: Reflect.get(twin, name),
    expectation: expectation && { ...expectation, apply: Reflect.get(twin, expectation.name) },
  };
}

/** Code that reached the shared object instead of its twin would race, and might pass. */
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
