import { expect, test } from "vitest";
import { fixture, marbleWithReport, project } from "./helpers/cli.js";

test("state that a copy would share never makes a test pass", async () => {
  const { tests } = await marbleWithReport(fixture("aliasing"), ["run"]);
  const refused = (fix: string) => ({
    failures: [{ kind: "invalid", message: expect.stringContaining(fix) }],
  });
  const warned = (text: string) => ({ warnings: [expect.stringContaining(text)] });
  const clean = { status: "passed", warnings: [] };
  expect(tests).toMatchObject({
    ArrowCart: refused("`clone(value)`"),
    BoundCart: refused("`clone(value)`"),
    PlainCart: clean,
    getter: { failures: [{ kind: "relation" }] },
    iterator: refused("Return an array"),
    uncopyable: warned("compared it with itself"),
    nested: warned("as output.all[0]"),
    singleton: { failures: [{ kind: "relation", baseline: "{ total: Total { sum: 1 } }" }] },
    bystander: clean,
    webIterator: refused("Return an array"),
    onlyNaN: warned("nothing but NaN"),
    noErrors: clean,
    notEnumerable: warned('"length", which is not enumerable'),
    percent: warned("accepts any two numbers"),
    huge: warned("Narrow the tolerance"),
    coarse: clean,
    restParameters: clean,
    PrivateTwins: refused("ordinary fields"),
    Accessor: clean,
  });
});

test("check gets the follow-up input as it was before execute, however it asks for it", async () => {
  const cwd = project({
    "a.meta.ts": `const drain = {
      value: [1, 2, 3],
      transformReverse() { this.value.reverse(); },
      transformDouble() { this.value = this.value.map((it) => it * 2); },
      execute() { return this.value.splice(0).length; },
    };
    const keepsInput = (_a, _b, context = {}) => context.input.length === 3;
    export const bound = { ...drain, check: keepsInput.bind(null) };
    export const late = { ...drain, check: (...all) => all[2].applied.length < 2 || keepsInput(...all) };
    export const catching = { ...drain, check(a, b, context) {
      try { return context.applied.length < 2 || keepsInput(a, b, context); } catch { return false; }
    } };`,
  });
  const { report } = await marbleWithReport(cwd, ["run"]);
  expect(report.tests.map((it) => `${it.status} ${it.cases}`)).toEqual(Array(3).fill("passed 3"));
});
