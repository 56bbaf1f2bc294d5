import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { Report } from "../src/report/report.js";
import { copyOfFixture, fixture, marble, marbleWithReport, project, ROOT } from "./helpers/cli.js";

const audit = (name: string, flags: string[] = []) =>
  marbleWithReport(fixture(`audit/${name}`), ["audit", "--seed", "1", ...flags]);

const reasonsOf = ({ tests }: Report) =>
  Object.fromEntries(
    tests
      .filter(({ failures }) => failures.length > 0)
      .map(({ name, failures }) => [name, failures.map((it) => `${it.kind}: ${it.reason}`).join()]),
  );

const FINDINGS = {
  comparesWithItself: "finding: check cannot fail",
  comparesAFieldWithItself: "finding: check cannot fail",
  comparesTheBaseline: "finding: check cannot fail",
  comparesAMissingField: "finding: check cannot fail",
  forgetsToAwait: "finding: check cannot fail",
  toleratesEverything: "finding: check cannot fail",
  alwaysTrue: "finding: check cannot fail",
  findsNothing: "finding: the output is always empty",
  ignoresItsInput: "finding: the output is constant",
  forgetsToReturn: "finding: the output is always empty",
  missedReplace: "finding: a transform changes nothing",
  ReturnsInsteadOfAssigning: "finding: a transform changes nothing",
  countsRequests: "finding: the baseline is unstable",
  slipsNowAndThen: "finding: the baseline is unstable",
};

describe.each(["1", "2", "3"])("with seed %s", (seed) => {
  test("no example has a finding", async () => {
    const args = ["audit", join(ROOT, "examples"), "--seed", seed];
    const { code, report, stdout } = await marbleWithReport(project(), args);
    expect(reasonsOf(report)).toEqual({});
    expect(report.tests.filter(({ audit }) => !audit?.corruptions.rejected)).toEqual([]);
    expect(stdout).toMatch(/\nAudited \d+ tests: no findings\.\n$/);
    expect(code).toBe(0);
  });

  test("no honest test has a finding", async () => {
    const { code, report } = await audit("honest", ["--seed", seed]);
    expect(reasonsOf(report)).toEqual({});
    expect(code).toBe(0);
  });

  test("each hollow test has its finding, and no other", async () => {
    const { code, report } = await audit("findings", ["--seed", seed]);
    expect(reasonsOf(report)).toEqual(FINDINGS);
    expect(code).toBe(1);
  });
});

test("a run passes the honest tests, and the hollow ones too", async () => {
  const { report } = await marbleWithReport(copyOfFixture("audit"), ["run", "honest", "findings"]);
  expect(Object.keys(reasonsOf(report))).toEqual(["countsRequests"]);
});

test("a finding shows the line at fault, the evidence and the fix", async () => {
  const { stdout, tests } = await audit("findings");
  expect(stdout).toContain(
    [
      'test "missedReplace"... FINDING (a transform changes nothing)',
      "  >> transformSpaces",
      "",
      "  idle.meta.ts:4",
      "  `transformSpaces` (idle.meta.ts:9) changed neither the value nor any field on 3 inputs, so it only repeats the baseline.",
      "  Give it an input that it changes",
    ].join("\n"),
  );
  expect(stdout).toContain("\nAudited 14 tests: 14 findings in 14 tests.\n");
  expect(tests.findsNothing!.failures).toMatchObject([
    { message: expect.stringContaining("(constant.meta.ts:13) gave [] for all 4"), transforms: [] },
  ]);
  expect(tests.comparesWithItself!.failures).toMatchObject([
    {
      message: expect.stringContaining("`check` (check.meta.ts:23) accepted all"),
      output: expect.stringMatching(/^-\d{6}/),
    },
  ]);
  expect(tests.countsRequests!.failures[0]!.diff!.differences).toMatchObject([
    { path: ".request" },
  ]);
});

test("what is doubtful is a hint", async () => {
  const { tests } = await audit("honest");
  const hintsOf = (name: string) => tests[name]!.audit!.hints.join("\n");
  expect(hintsOf("yesOrNo")).toContain("gave true every time");
  expect(hintsOf("loneAndEmpty")).toContain("add more source inputs");
  expect(hintsOf("noisyWithRoom")).toContain("for the same input");
  expect(hintsOf("sortsInPlace")).toContain("state that `execute` leaves behind");
  expect(hintsOf("undeclaredExternal")).toContain("`marble.external`");
  expect(tests.known!.known).toMatchObject([{ transforms: ["transformUpper"] }]);
});

test("the share of rejected outputs shows a loose tolerance", async () => {
  const { tests } = await audit("honest", ["--filter", "isLoose", "--filter", "usesUpItsState"]);
  const loose = tests.isLoose!.audit!.corruptions;
  expect(loose.rejected / loose.tried).toBeLessThan(0.3);
  // This check accepts anything the second time that it is called in a case.
  const exact = tests.usesUpItsState!.audit!.corruptions;
  expect(exact).toEqual({ tried: 18, rejected: 18 });
});

test.each(["1", "2"])("reach and overlaps are information, with --jobs %s", async (jobs) => {
  const { code, stdout, tests } = await audit("information", ["--jobs", jobs]);
  expect(tests.reach!.audit!.reach).toEqual([
    { transform: "transformCode", files: [{ file: "price.ts", lines: [7, 8, 14, 16] }] },
    { transform: "transformNote", files: [] },
  ]);
  expect(stdout).toContain(
    "Reach: transformCode differs from the baseline at price.ts:7–8, 14, 16",
  );
  expect(stdout).toContain("transformNote runs the same lines of your code as the baseline");
  expect(tests.overlaps!.audit).toMatchObject({
    reach: [],
    hints: [
      expect.stringContaining("transformNegate and transformMirror gave the same follow-up"),
      expect.stringContaining("transformMirror undoes transformNegate"),
    ],
  });
  expect(tests.blindSpots!.audit!.hints).toEqual([
    "`check` accepted every corrupted output after transformRepeat.",
    "`check` accepted every change to output.text.",
  ]);
  expect(code).toBe(0);
});

test("reach sees functions that V8 has optimised", async () => {
  const { tests } = await audit("information", ["hot.meta.ts"]);
  expect(tests.hot!.audit!.reach).toEqual([
    { transform: "transformNegate", files: [{ file: "hot.ts", lines: [1, 2, 5, 6, 9, 14] }] },
  ]);
});

test("--transforms audits just that combination", async () => {
  const { code, tests } = await audit("findings", [
    "idle.meta.ts",
    "--transforms",
    "transformUpper",
  ]);
  expect(tests.missedReplace).toMatchObject({ status: "passed", cases: 3 });
  expect(tests.ReturnsInsteadOfAssigning!.status).toBe("failed");
  expect(code).toBe(1);
});

test("a test that fails is reported as in a run, and nothing is saved", async () => {
  const folder = copyOfFixture("audit/failing");
  const { code, stdout, report, tests } = await marbleWithReport(folder, ["audit", "--seed", "1"]);
  expect(reasonsOf(report)).toEqual({
    broken: "relation: the relation broke",
    hangs: "timeout: timed out after 1000 ms",
    crashes: "crash: unhandled rejection",
    discardsAll: "discarded: every case was discarded",
  });
  expect(tests.broken!.failures).toMatchObject([{ source: "10", transforms: ["transformNegate"] }]);
  expect(tests.hangsOnlyOnCorruption!.audit).toMatchObject({
    corruptions: { tried: 1, rejected: 1 },
    hints: [expect.stringContaining("hung or crashed on a corrupted output")],
  });
  expect(stdout).toContain("\nAudited 5 tests: no findings; 4 failed; 1 skipped.\n");
  expect(existsSync(join(folder, ".marble"))).toBe(false);
  expect(code).toBe(1);
});

test("the sample is bounded, and what it cannot see is no finding", async () => {
  const { code, tests } = await audit("bounds");
  expect(tests.endless!.inputs).toBeLessThanOrEqual(50);
  expect(tests.slow!.inputs).toBeLessThanOrEqual(6);
  expect(tests.million!.inputs).toBeLessThanOrEqual(1000);
  expect(tests.million!.audit!.hints).toEqual([expect.stringMatching(/^transformLast changed no/)]);
  expect(tests.hundredTransforms!.cases).toBeLessThanOrEqual(1300);
  expect(code).toBe(0);
});

test("findings survive jobs, the JSON report and `marble report`", async () => {
  const folder = project();
  const [json, html, merged] = ["audit.json", "audit.html", "merged.html"].map((name) =>
    join(folder, name),
  );
  const reporters = ["text", `json=${json}`, `html=${html}`].flatMap((it) => ["--reporter", it]);
  const direct = await marble(fixture("audit/findings"), ["audit", "--jobs", "2", ...reporters]);
  const report: Report = JSON.parse(readFileSync(json!, "utf8"));
  expect(report.command).toBe("audit");
  expect(reasonsOf(report)).toEqual(FINDINGS);

  const args = ["report", json!, "--reporter", "text", "--reporter", `html=${merged}`];
  expect(await marble(folder, args)).toMatchObject({ code: 1, stdout: direct.stdout });
  for (const page of [html!, merged!].map((file) => readFileSync(file, "utf8"))) {
    expect(page).toContain("Finding: check cannot fail");
    expect(page).toContain("Audited 14 tests: 14 findings in 14 tests.");
  }
});
