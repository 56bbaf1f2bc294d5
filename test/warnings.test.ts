import { expect, test } from "vitest";
import { fixture, marbleWithReport } from "./helpers/cli.js";

const run = (...args: string[]) => marbleWithReport(fixture("explain"), ["run", ...args]);
const { code, tests, stdout } = await run("warnings.meta.ts");

test("warnings are printed, and do not fail the run", () => {
  expect(code).toBe(0);
  expect(stdout).toContain("transformReverse never changed the value or any field.");
});

test("a transform that changes nothing is noticed with no extra call", () => {
  expect(tests.idle!.warnings).toEqual([expect.stringContaining("`marble.external`")]);
  expect(stdout.match(/transform call/g)).toHaveLength(1);
});

test("one that returns its result gets a hint", () => {
  expect(tests.returning!.warnings).toEqual([expect.stringContaining("assign it to `this.value`")]);
});

test.each(["onLaterInput", "inCompany", "onField", "external"])(
  "%s is no cause for one",
  (name) => {
    expect(tests[name]!.warnings).toEqual([]);
  },
);

test("discarding most cases, or all those of one transform, gets a warning", () => {
  expect(tests.picky!.warnings).toEqual([expect.stringContaining("discarded: 3 of 4 cases")]);
  expect(tests.untested!.warnings).toEqual([
    expect.stringContaining("Every case with transformNever was discarded"),
  ]);
});

test("an execute that never returns anything gets a warning", () => {
  expect(tests.silent!.warnings).toEqual([expect.stringContaining("Is a `return` missing?")]);
});

test("--strict fails exactly the tests that have a warning", async () => {
  const strict = await run("warnings.meta.ts", "--strict");
  const failed = strict.report.tests.filter(({ status }) => status === "failed");
  expect(strict.code).toBe(1);
  expect(failed.map(({ name }) => name)).toEqual([
    "idle",
    "returning",
    "picky",
    "untested",
    "silent",
  ]);
  expect(failed[0]!.failures[0]!.message).toBe(tests.idle!.warnings[0]);
});

test("a test whose cases were all discarded fails, wherever that happened", async () => {
  const { report, code } = await run("discarded.meta.ts");
  expect(code).toBe(1);
  expect(report.tests.map(({ failures }) => failures[0]?.kind)).toEqual(Array(4).fill("discarded"));
});
