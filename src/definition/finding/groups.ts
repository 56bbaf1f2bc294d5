import { checkSettings, checkType } from "../define.js";
import { MalformedTest } from "../errors.js";
import { findSettingsProblem, TEST_RULES } from "../settings/settings-rules.js";
import { overlay, type TestSettings } from "../settings/settings.js";
import type { FoundTest } from "./read-export.js";

/** What runs once around the tests of a file or a group. */
export interface Hooks {
  beforeAll?(): unknown;
  afterAll?(): unknown;
}

/** An object that holds tests. What it says applies to all of them. */
export interface Group extends Hooks {
  skip?: boolean | string;
  only?: boolean;
  marble?: TestSettings;
}

/** The hooks of other runners, which a file or a group may have by mistake. */
export const STRAY_HOOKS = ["before", "after", "beforeEach", "afterEach"];

const GROUP_TYPES = {
  beforeAll: [["function"], "a function"],
  afterAll: [["function"], "a function"],
  skip: [["boolean", "string"], "true, false or a reason"],
  only: [["boolean"], "true or false"],
} as const;

/** The hooks of a file's exports or of a group, if it has any. Throws `MalformedTest`. */
export function hasHooks(holder: object): holder is Hooks {
  const members = holder as Record<string, unknown>;
  for (const name of ["beforeAll", "afterAll"])
    checkType(members, name, ["function"], "a function");
  return members.beforeAll !== undefined || members.afterAll !== undefined;
}

/** A test with what its groups say laid under its own members. They come outermost first. */
export function inGroups(test: FoundTest, groups: readonly Group[]): FoundTest {
  if (test.definition === undefined || groups.length === 0) return test;
  let { skip, only, block } = test.definition;
  try {
    for (const group of groups.toReversed()) {
      checkGroup(group);
      skip ||= group.skip ?? false;
      only ||= group.only === true;
      if (group.marble !== undefined) block = overlay(group.marble, block ?? {});
    }
    if (block !== undefined) checkSettings(block, test.definition.transforms);
  } catch (problem) {
    return { name: test.name, problem };
  }
  return { name: test.name, definition: { ...test.definition, skip, only, block } };
}

function checkGroup(group: Group): void {
  const members = group as Record<string, unknown>;
  for (const [name, [types, wants]] of Object.entries(GROUP_TYPES))
    checkType(members, name, [...types], wants);
  const problem = group.marble !== undefined && findSettingsProblem(group.marble, TEST_RULES);
  if (problem) throw new MalformedTest("bad settings", `In its group: ${problem}`);
  const stray = STRAY_HOOKS.find((name) => typeof members[name] === "function");
  if (stray === undefined) return;
  throw new MalformedTest(
    `unknown hook ${stray}`,
    `Marble never calls the \`${stray}\` of a group. A group may have \`beforeAll\` and \`afterAll\`, and a test \`before(phase)\` and \`after(phase)\`.`,
  );
}
