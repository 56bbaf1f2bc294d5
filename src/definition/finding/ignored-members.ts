import { isObject, ownValue } from "../../values/inspect/reflect.js";
import type { TestDefinition } from "../definition.js";
import { isTransformName } from "../members.js";

/** Warns of what a test has that looks like a transform, and that Marble never calls. */
export function warningsOfMembers({ subject, transforms }: TestDefinition): string[] {
  const applied = new Set<unknown>(transforms.map(({ apply }) => apply));
  const isIgnored = (member: unknown): boolean =>
    typeof member === "function" && !applied.has(member);
  const warnings: string[] = [];

  for (const holder of ["transforms", "transformations"]) {
    const record = ownValue(subject, holder);
    const key =
      isObject(record) && Object.keys(record).find((it) => isIgnored(ownValue(record, it)));
    if (!key) continue;
    const rest = /^\d+$/.test(key) ? "Name" : key.replace(/^transform/, "");
    const name = `transform${rest.charAt(0).toUpperCase()}${rest.slice(1)}`;
    warnings.push(
      `Marble never calls the functions in \`${holder}\`. Write each as a method of the test, as in \`${name}() { this.value = …; }\`. If they are helpers, name the field \`_${holder}\`.`,
    );
  }

  let Class: unknown = Reflect.get(subject, "constructor");
  for (; typeof Class === "function" && Class !== Object; Class = Object.getPrototypeOf(Class)) {
    for (const name of Object.getOwnPropertyNames(Class).filter(isTransformName)) {
      if (isIgnored(ownValue(Class, name)))
        warnings.push(`\`${name}\` is static, so Marble never calls it. Remove \`static\`.`);
    }
  }
  return warnings;
}
