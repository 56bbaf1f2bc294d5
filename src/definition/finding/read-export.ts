import { isObject, ownValue, sourceOf } from "../../values/inspect/reflect.js";
import { printValue } from "../../values/print/print.js";
import { define } from "../define.js";
import type { TestDefinition } from "../definition.js";
import { MalformedTest, UnfinishedTest } from "../errors.js";
import { isTransformName, listMembers } from "../members.js";

export type FoundTest =
  | { name: string; definition: TestDefinition; problem?: undefined }
  | { name: string; definition?: undefined; problem: unknown };

/** Takes a test that is only unfinished as it is. */
export function admitDraft<Found extends FoundTest>(test: Found): Found {
  if (!(test.problem instanceof UnfinishedTest)) return test;
  return { ...test, definition: test.problem.draft, problem: undefined };
}

/** The parts of a test that an object or a class has: `execute`, `check`, `transform` and `input`. */
export function testPartsOf(value: unknown): Set<string> {
  const isClass = typeof value === "function" && "prototype" in value;
  const parts = new Set(isClass ? fieldsOfClass(value) : []);
  if (!isClass && !isObject(value)) return parts;
  for (const [name, member] of listMembers(isClass ? Object(value.prototype) : value)) {
    if (name === "value" || name === "values" || name === "generate") parts.add("input");
    else if (typeof member.value !== "function") continue;
    else if (name === "execute" || name === "check") parts.add(name);
    else if (isTransformName(name)) parts.add("transform");
  }
  return parts;
}

/** Whether a value has any method of a test, which is enough for one that is exported by name. */
export function hasTestMethod(value: unknown): boolean {
  // Most tests show it at once, which saves listing their members twice.
  if (isObject(value) && typeof ownValue(value, "check") === "function") return true;
  const parts = testPartsOf(value);
  return parts.size > Number(parts.has("input")) || hasStaticMethods(value);
}

/**
 * Reads an object, or constructs a class, as a test. `prefix` names the groups around it.
 * Undefined for a class that turns out to have no method of a test.
 */
export function readTest(value: object, name: string, prefix = ""): FoundTest | undefined {
  try {
    const construct = typeof value === "function" ? constructorOf(value) : undefined;
    const subject = construct?.() ?? value;
    if (!hasTestMethod(subject)) return undefined;
    const own = (subject as { name?: unknown }).name;
    if (typeof own === "string" && own !== "") name = own;
    return { name: prefix + name, definition: define(subject, prefix + name, construct) };
  } catch (problem) {
    return { name: prefix + name, problem };
  }
}

function constructorOf(Class: object): () => object {
  if (!hasStaticMethods(Class) || testPartsOf(Class).size > 0)
    return () => new (Class as new () => object)();
  throw new MalformedTest(
    "static methods",
    `Marble tests an instance of ${printValue(Class)}. Remove \`static\` from its members.`,
  );
}

const hasStaticMethods = (value: unknown): boolean =>
  typeof value === "function" &&
  "prototype" in value &&
  ["execute", "check"].every((name) => Object.hasOwn(value, name));

const FIELD = /(?:^\s*|this\.|this, ")(execute|check|transform(?![a-z]))(?:(?<=m)\w*)?(?: =|",)/gm;

/** Fields are on no prototype, and constructing a class that is no test could do harm. */
function fieldsOfClass(Class: unknown): string[] {
  if (typeof Class !== "function" || !/^class\b/.test(sourceOf(Class))) return [];
  const own = [...sourceOf(Class).matchAll(FIELD)].map(([, part]) => part!);
  return [...own, ...fieldsOfClass(Object.getPrototypeOf(Class))];
}
