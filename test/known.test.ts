import { describe, expect, test } from "vitest";
import { fixture, marbleWithReport } from "./helpers/cli.js";

const run = (...args: string[]) => marbleWithReport(fixture("search/known"), ["run", ...args]);
const { tests, stdout } = await run();

test("a known set and its supersets are muted, and the reason is shown", () => {
  const known = [{ transforms: ["transform0", "transform1"], reason: "rounding is off" }];
  expect(tests.muted).toMatchObject({ status: "passed", cases: 6, known });
  expect(stdout).toMatch(/"muted"\.\.\. OK.*\n.*transform0.*transform1.*rounding is off/);
});

test("the rest is still tested", () => {
  expect(tests.another!.failures).toMatchObject([{ transforms: ["transform1", "transform2"] }]);
  expect(tests.smaller!.failures).toMatchObject([{ transforms: ["transform1"] }]);
});

test("a sampled plan checks the known set, and loses no coverage to it", () => {
  expect(tests.wide).toMatchObject({ status: "passed", known: [{ reason: "rounding is off" }] });
  expect(tests.hiddenByWide!.failures).toMatchObject([
    { transforms: ["transform4", "transform5", "transform20"] },
  ]);
});

test("one that fails on no input fails the test, with a message to remove it", () => {
  expect(tests.fixed!.failures).toMatchObject([
    { kind: "fixed", message: expect.stringContaining("no longer fails. Remove it from `known`") },
  ]);
  expect(tests.sometimes).toMatchObject({ status: "passed", warnings: [] });
});

test("on generated inputs that is only a warning", () => {
  expect(tests.generated).toMatchObject({
    status: "passed",
    warnings: [expect.stringContaining("did not fail on these inputs")],
  });
});

describe.concurrent("a narrowed run", () => {
  test("does not call a set fixed that it did not try", async () => {
    expect((await run("--filter", "fixed", "--no-combinations")).code).toBe(0);
  });

  test("shows the known failure when it is asked for by name", async () => {
    const asked = await run("--filter", "muted", "--transforms", "transform0,transform1");
    expect(asked.tests.muted!.failures).toMatchObject([{ kind: "relation" }]);
  });
});
