import { sourceOf } from "../values/inspect/kind.js";
import { printValue } from "../values/print/print.js";
import { define } from "./define.js";
import type { TestDefinition } from "./definition.js";
import { MalformedTest, UnfinishedTest } from "./errors.js";
import { isTransformName, listMembers } from "./members.js";

export type FoundTest =
  | { name: string; definition: TestDefinition; problem?: undefined }
  | { name: string; definition?: undefined; problem: unknown };

/**
 * The tests in one exported value: none if it is not a test, several if it is an array.
 * `seen` keeps a test that is exported twice from running twice.
 */
export function readExport(
  exported: unknown,
  name: string,
  seen = new Set<unknown>(),
): FoundTest[] {
  const isClass = typeof exported === "function" && "prototype" in exported;
  if ((!isClass && typeof exported !== "object") || exported === null) return [];
  if (seen.has(exported)) return [];
  seen.add(exported);
  if (Array.isArray(exported)) {
    return exported.flatMap((item, index) =>
      Object(item) === item ? readExport(item, `${name}[${index}]`, seen) : [],
    );
  }
  if (ArrayBuffer.isView(exported)) return [];

  try {
    const construct = isClass ? constructorOf(exported as new () => object) : undefined;
    const subject = isClass ? construct?.() : exported;
    if (subject === undefined || !hasTestMethod(subject)) return [];
    const own = (subject as { name?: unknown }).name;
    if (typeof own === "string" && own !== "") name = own;
    return [{ name, definition: define(subject, name, construct) }];
  } catch (problem) {
    return [{ name, problem }];
  }
}

/** Takes a test that is only unfinished as it is. */
export function admitDraft<Found extends FoundTest>(test: Found): Found {
  if (!(test.problem instanceof UnfinishedTest)) return test;
  return { ...test, definition: test.problem.draft, problem: undefined };
}

function hasTestMethod(subject: object): boolean {
  // Most tests show it at once, which saves listing their members twice.
  if (typeof Object.getOwnPropertyDescriptor(subject, "check")?.value === "function") return true;
  for (const [name, { value }] of listMembers(subject)) {
    const isTestName = name === "execute" || name === "check" || isTransformName(name);
    if (isTestName && typeof value === "function") return true;
  }
  return false;
}

/** Undefined for a function or class that is no test: constructing that could do harm. */
function constructorOf(Class: new () => object): (() => object) | undefined {
  if (hasTestMethod(Class.prototype ?? {}) || declaresTestField(Class)) return () => new Class();
  if (!["execute", "check"].every((name) => Object.hasOwn(Class, name))) return undefined;
  throw new MalformedTest(
    "static methods",
    `Marble tests an instance of ${printValue(Class)}. Remove \`static\` from its members.`,
  );
}

/** Arrow functions in fields are on no prototype, so only the class's text shows them. */
function declaresTestField(Class: unknown): boolean {
  if (typeof Class !== "function") return false;
  const text = sourceOf(Class);
  const field = /(?:^\s*|this\.|this, ")(?:execute|check|transform(?![a-z])\w*)(?: =|",)/m;
  return (
    /^class\b/.test(text) && (field.test(text) || declaresTestField(Object.getPrototypeOf(Class)))
  );
}
