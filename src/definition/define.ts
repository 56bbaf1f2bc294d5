import { printValue } from "../values/print/print.js";
import type { Subject, TestDefinition, Transform } from "./definition.js";
import { MalformedTest, UnfinishedTest } from "./errors.js";
import {
  expectationOf,
  intendedName,
  isExpectationName,
  isTransformName,
  KNOWN_MEMBERS,
  listMembers,
  transformOf,
} from "./members.js";
import { findSettingsProblem, TEST_RULES } from "./settings/settings-rules.js";
import type { TestSettings } from "./settings/settings.js";
import { didYouMean } from "./spelling.js";

type Members = Record<string, unknown>;

/** Validates a test object. Throws `MalformedTest`. */
export function define(subject: object, name: string, construct?: () => object): TestDefinition {
  const members = subject as Members;
  const transforms = readTransforms(members);
  checkMethods(members);
  checkInputs(members);
  checkType(members, "name", ["string"], "a string");
  checkType(members, "skip", ["boolean", "string"], "true, false or a reason");
  checkType(members, "only", ["boolean"], "true or false");
  if (!Object.isExtensible(subject)) {
    throw new MalformedTest(
      "frozen test",
      "Marble assigns `this.value`, so the test object must not be frozen or sealed.",
    );
  }
  const block = members.marble as TestSettings | undefined;
  if (block !== undefined) checkSettings(block, transforms);
  const skip = (members.skip as boolean | string | undefined) || false;
  const only = members.only === true;
  return checkFinished({
    name,
    subject: subject as Subject,
    construct,
    transforms,
    skip,
    only,
    block,
  });
}

function readTransforms(subject: Members): Transform[] {
  const members = listMembers(subject);
  const isMethod = (name: string): boolean => typeof members.get(name)?.value === "function";
  const unknown = [...members.keys()].filter((name) => !KNOWN_MEMBERS.has(name));
  const names = unknown.filter((name) => isTransformName(name) && isMethod(name));
  for (const name of unknown) {
    const member = members.get(name)!;
    if (!isTransformName(name)) checkOtherMember(name, isMethod(name), names);
    else if (member.value === undefined)
      throw notAMethod(name, "value" in member ? "undefined" : "a getter");
    else if (isMethod(name)) checkType(subject, name, ["function"], "a method");
  }
  return names.map((name) => {
    const expectation = expectationOf(name);
    return {
      name,
      apply: subject[name] as Transform["apply"],
      expectation: isMethod(expectation)
        ? { name: expectation, apply: subject[expectation] as () => unknown }
        : undefined,
    };
  });
}

const MISPLACED_HOOKS: Record<string, string> = {
  beforeEach: 'Rename it to `before(phase)`; the phase is "test" or "combination".',
  afterEach: 'Rename it to `after(phase)`; the phase is "test" or "combination".',
  beforeAll: "Export it from the file instead, or use `before(phase)`.",
  afterAll: "Export it from the file instead, or use `after(phase)`.",
};

function checkOtherMember(name: string, isMethod: boolean, transforms: string[]): void {
  if (Object.hasOwn(MISPLACED_HOOKS, name)) {
    const fix = MISPLACED_HOOKS[name]!;
    throw new MalformedTest(`unknown hook ${name}`, `Marble never calls \`${name}\` here. ${fix}`);
  }
  if (isMethod && isExpectationName(name)) {
    if (transforms.includes(transformOf(name))) return;
    throw new MalformedTest(
      `${name} has no transform`,
      `\`${name}\` pairs with \`${transformOf(name)}\`, which this test does not have.` +
        (didYouMean(name, transforms.map(expectationOf)) || " Add it, or rename the method."),
    );
  }
  const intended = intendedName(name, isMethod, transforms);
  if (intended === undefined) return;
  throw new MalformedTest(
    `misspelt member ${name}`,
    `Marble would ignore \`${name}\`. Did you mean "${intended}"? If it is your own, rename it, to \`_${name}\` for example.`,
  );
}

function checkFinished(test: TestDefinition): TestDefinition {
  const hasTransform = test.transforms.length > 0;
  const hasCheck = Reflect.get(test.subject, "check") !== undefined;
  if (hasTransform && hasCheck) return test;
  const fix = hasCheck
    ? "Add a method whose name starts with `transform`, such as `transformReverse() { this.value.reverse(); }`."
    : "Add `check(baseline, output)`, which returns true if the two outputs relate as they must.";
  const offer = hasTransform ? "" : "\nOr let `marble suggest FILE` find transforms and checks.";
  throw new UnfinishedTest(hasCheck ? "no transform" : "no check", fix + offer, test);
}

function checkMethods(subject: Members): void {
  if (subject.execute === undefined) {
    const fix = "Add `execute()`, which computes the output from `this.value`.";
    throw new MalformedTest("no execute", fix);
  }
  for (const name of ["execute", "check", "before", "after", "clone"]) {
    checkType(subject, name, ["function"], "a method");
  }
}

function checkInputs(subject: Members): void {
  const { value, values, generate } = subject;
  if (values !== undefined) {
    if (value !== undefined) {
      throw new MalformedTest("both value and values", "Move `value` into `values`.");
    }
    if (typeof (values as Partial<Iterable<unknown>> | null)?.[Symbol.iterator] !== "function") {
      throw new MalformedTest(
        "values is not iterable",
        `\`values\` must be an array or another synchronous iterable, not ${printValue(values)}.`,
      );
    }
  }
  checkType(subject, "generate", ["function", "object"], "a method or a fast-check arbitrary");
  const isLeftToHook = "value" in subject && subject.before !== undefined;
  if (value === undefined && values === undefined && generate === undefined && !isLeftToHook) {
    throw new MalformedTest(
      "no value",
      "Give the source input as `value`, several as `values`, or make them in `generate`. They are read before `beforeAll` runs.",
    );
  }
}

/** Throws `MalformedTest` if the member is there, and of none of these types. */
export function checkType(subject: Members, name: string, types: string[], wants: string): void {
  const member = subject[name];
  if (member !== undefined && !types.includes(typeof member)) {
    throw new MalformedTest(
      `bad ${name}`,
      `\`${name}\` must be ${wants}, not ${printValue(member)}.`,
    );
  }
  // Calling a generator runs none of its body, which would pass for a method that does nothing.
  if (typeof member === "function" && Symbol.toStringTag in member) {
    if (!String(member[Symbol.toStringTag]).includes("Generator")) return;
    throw new MalformedTest(
      `bad ${name}`,
      `\`${name}\` must not be a generator. Remove the \`*\`.`,
    );
  }
}

function notAMethod(name: string, what: string): MalformedTest {
  return new MalformedTest(
    `bad ${name}`,
    `\`${name}\` must be a method, not ${what}. If it is a field of your own, rename it.`,
  );
}

/** Throws `MalformedTest` unless these are sound settings for a test with these transforms. */
export function checkSettings(settings: TestSettings, transforms: readonly Transform[]): void {
  const problem = findSettingsProblem(settings, TEST_RULES);
  if (problem !== undefined) throw new MalformedTest("bad settings", problem);
  const names = transforms.map(({ name }) => name);
  const mentions = {
    transforms: settings.transforms,
    exclusive: settings.exclusive?.flat(),
    external: settings.external,
    known: settings.known?.flatMap((known) => known.transforms ?? []),
    intended: settings.intended?.roundTrips,
  };
  for (const [key, mentioned] of Object.entries(mentions)) {
    const stranger = mentioned?.find((name) => !names.includes(name));
    if (stranger === undefined) continue;
    throw new MalformedTest(
      "bad settings",
      `"${key}" names "${stranger}", which is not a transform of this test.` +
        (didYouMean(stranger, names) || ` Its transforms are: ${names.join(", ")}.`),
    );
  }
}
