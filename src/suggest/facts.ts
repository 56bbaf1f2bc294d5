import type { TestDefinition } from "../definition/definition.js";
import {
  isExpectationName,
  isTransformName,
  KNOWN_MEMBERS,
  listMembers,
} from "../definition/members.js";
import type { DraftFacts } from "./suggestions.js";
import type { Shape } from "./infer/shape.js";

const PLAIN_SETTINGS = ["timeout", "runs", "duration", "seed", "concurrency", "detectLeaks"];

/** Whether a member says something of one test, so that another on the same input cannot have it. */
export const isOfOneTest = (name: string): boolean =>
  ["check", "name", "marble", "skip", "only"].includes(name) ||
  isTransformName(name) ||
  isExpectationName(name);

export const isPlainObject = ({ constructor }: object): boolean =>
  constructor === Object || constructor === undefined;

export function factsOf(draft: TestDefinition, usesLike = false, output?: Shape): DraftFacts {
  const { subject, transforms, block = {} } = draft;
  const members = listMembers(subject);
  const shared = [...members.keys()].filter((name) => !isOfOneTest(name));
  const isHelper = (name: string): boolean =>
    !KNOWN_MEMBERS.has(name) &&
    !name.startsWith("_") &&
    typeof members.get(name)!.value === "function";
  const isPrimitive = ["number", "string", "boolean"].includes(output?.kind ?? "");
  return {
    form: isPlainObject(subject) ? "object" : "class",
    hasTransforms: transforms.length > 0,
    hasCheck: members.has("check"),
    hasName: members.has("name"),
    hasHelpers: shared.some(isHelper),
    members: shared,
    settings: Object.fromEntries(
      Object.entries(block).filter(([key]) => PLAIN_SETTINGS.includes(key)),
    ),
    ...(usesLike && { examples: subject.values === undefined ? "value" : "values" }),
    ...(isPrimitive && output!.blanks.length === 0 && { output: output!.kind }),
  };
}
