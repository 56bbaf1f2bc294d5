import { expect, test } from "vitest";
import { fixture, marbleWithReport } from "./helpers/cli.js";

const run = (CONCURRENCY: string, ...args: string[]) =>
  marbleWithReport(fixture("search/concurrency"), ["run", ...args], { CONCURRENCY });
const { tests, stdout } = await run("4");

test("keeps that many cases in flight, each with its own this and the hook's fields", () => {
  expect(tests.Overlapping).toMatchObject({ status: "passed", cases: 15 });
  expect(stdout).toContain("most in flight: 4\n");
});

test("a class may use arrow functions and private fields", () => {
  expect(tests.Arrows).toMatchObject({ status: "passed", cases: 3, warnings: [] });
});

test.each([[[]], [["--all-failures"]]])(
  "reports the failures of a serial run %j",
  async (flags) => {
    const failuresAt = async (concurrency: string) =>
      (await run(concurrency, "--filter", "Overtaken", ...flags)).tests.Overtaken!.failures;
    const [serial, concurrent] = await Promise.all([failuresAt("1"), failuresAt("8")]);
    const expected = ["transformB", "transformC", "transformA,transformD"];
    expect(serial.map(({ transforms }) => transforms.join())).toEqual(
      flags.length === 0 ? expected.slice(0, 1) : expected,
    );
    expect(concurrent).toEqual(serial);
  },
);

test("a case that hangs is the one that times out", () => {
  expect(tests.Hanging!.failures).toMatchObject([{ kind: "timeout", transforms: ["transformC"] }]);
});

test("a floating rejection fails the test once", () => {
  expect(tests.Floating!.failures).toMatchObject([{ kind: "crash" }]);
});

test("code that reaches the shared test object is malformed", () => {
  expect(tests.sharedThis!.failures).toMatchObject([{ kind: "invalid", reason: "shared this" }]);
});

test("an instance with private fields is malformed, with the fix", () => {
  expect(tests.instance!.failures).toMatchObject([
    { kind: "invalid", message: expect.stringContaining("Export the class instead") },
  ]);
});

test("cases that disturb each other are flaky, with concurrency as the suspect", () => {
  expect(tests.Racing!.failures).toMatchObject([
    { kind: "flaky", message: expect.stringContaining("under `concurrency`") },
  ]);
});
