import { describe, expect, test } from "vitest";
import { fixture, marbleWithReport } from "./helpers/cli.js";

const files = ["values", "throws", "flaky", "context"].map((name) => `${name}.meta.ts`);
const { tests, stdout } = await marbleWithReport(fixture("explain"), ["run", ...files]);

const failure = (name: string) => tests[name]!.failures[0]!;
/** What the text report says after the name of a test. */
const textOf = (name: string) =>
  stdout
    .split(`test "${name}"... `)[1]!
    .split(/^Test \[|^\d+ passed/m)[0]!
    .trimEnd();

describe("a broken relation", () => {
  test("shows the place, the values, the notes and the difference", () => {
    expect(textOf("query")).toBe(`Test case failed with transformation(s):
  >> transformShout

  values.meta.ts:4
  The relation broke: the output differs from the baseline (equal).
  Source input:    { term: "pie" }
  Follow-up input: { term: "PIE" }
  Baseline:        { hits: 3, page: 1 }
  Output:          { hits: 0, page: 1 }
  Note (sent):     "q=PIE"
  Difference (- expected, + output):
    at .hits
      - 3
      + 0
  Replay: npx marble run values.meta.ts --filter query --transforms transformShout`);
  });

  test("shows the expected output where an expectation changed it", () => {
    expect(textOf("scaled")).toMatch(/Baseline: +4\n +Expected: +8\n +Output: +7\n/);
    expect(failure("scaled").message).toContain("differs from the expected output");
  });

  test("one changed element in 100,000 fits on a screen", () => {
    expect(textOf("haystack")).toMatch(/at \[71234\]\n +- 71234\n +\+ -1\n/);
    expect(textOf("haystack").split("\n").length).toBeLessThan(20);
    expect(textOf("haystack").length).toBeLessThan(1000);
  });

  test.each([
    ["space", '"total "', "trailing space"],
    ["crlf", String.raw`\r\n`, "CRLF"],
    ["bom", String.raw`\ufeff`, "BOM"],
    ["nfd", String.raw`\u0301`, "NFD"],
    ["zero", "+ -0", "differ in sign"],
  ])("an invisible difference is made visible: %s", (name, shown, hint) => {
    expect(textOf(name)).toContain(shown);
    expect(textOf(name)).toContain(hint);
  });

  test.each([
    ["bound", "the output 2 is above the baseline 1 (atMost)"],
    ["tolerance", "1 difference beyond the tolerance { abs: 0.1 } (closeTo)"],
    [
      "items",
      "1 item of the baseline is not in the output, and 1 item of the output is not in the baseline (sameItems)",
    ],
    ["mutating", "check returned false"],
  ])("says why in one sentence: %s", (name, why) => {
    expect(failure(name).message).toBe(`The relation broke: ${why}.`);
  });

  test("shows the values as they were before execute, check or a hook changed them", () => {
    expect(failure("mutating")).toMatchObject({
      kind: "relation",
      input: "[3, 1, 2, 0]",
      baseline: "[3, 1, 2]",
      output: "[3, 1, 2, 0]",
    });
    expect(failure("reusing")).toMatchObject({
      kind: "relation",
      diff: { differences: [{ path: "[0]", expected: "1", actual: "2" }] },
    });
  });

  test("values that a relation cannot compare are an error", () => {
    expect(failure("incomparable")).toMatchObject({ kind: "threw", step: "check" });
  });
});

describe("an error", () => {
  test.each([
    ["before combination", 'before("combination") threw'],
    ["transform", "transformStep threw"],
    ["execute", "execute threw"],
    ["expectation", "expectStep threw"],
    ["check", "check threw"],
    ["after combination", 'after("combination") threw'],
  ])("in %s names the step, under the transforms", (name, reason) => {
    expect(textOf(name)).toContain("  >> transformStep\n");
    expect(textOf(name)).toContain(`  ${reason}.\n  Error: planted in ${name}\n`);
    expect(tests[name]!.failures).toHaveLength(1);
  });

  test.each([
    ["before test", 'before("test") threw'],
    ["baseline", "execute threw on the baseline"],
    ["after test", 'after("test") threw'],
  ])("in %s blames no transform", (name, reason) => {
    expect(textOf(name).split("\n").slice(0, 2)).toEqual([`FAIL (${reason})`, ""]);
    expect(textOf(name)).toContain(`Error: planted in ${name}`);
  });
});

describe("the rerun of a failure", () => {
  test.each(["clock", "unsteadyFollowUp"])(
    "finds that execute disagrees with itself: %s",
    (name) => {
      expect(tests[name]!.status).toBe("failed");
      expect(textOf(name)).toMatch(/^FAIL \(flaky: execute disagrees with itself\)/);
      expect(failure(name).message).toMatch(/execute gave \d+ and then \d+ for the same input/);
    },
  );

  test("finds that it does not repeat, and still shows it", () => {
    expect(textOf("once")).toMatch(/^FAIL \(flaky: the failure did not repeat\)/);
    expect(textOf("once")).toMatch(/execute threw\.[^]*Error: connection reset/);
  });

  test("gives a replay that includes the earlier cases, whose state it may need", async () => {
    const replay = failure("leftOver").replay!.split(" ").slice(2);
    const replayed = await marbleWithReport(fixture("explain"), replay);
    expect(replayed.tests.leftOver!.failures).toMatchObject([
      { kind: "flaky", transforms: ["transformDouble"] },
    ]);
  });

  test("is not misled by a difference that check overlooks", () => {
    expect(failure("stamped").kind).toBe("relation");
  });
});

describe("the context", () => {
  test("gives check the applied transforms, and both inputs as execute got them", () => {
    const value = '[["transformTwo", "transformThree"], [1], [1, 2, 3]]';
    expect(failure("seen").notes).toEqual([{ label: "context", value }]);
  });

  test("assume discards one case", () => {
    expect(tests.assuming).toMatchObject({ status: "passed", discarded: 1, warnings: [] });
  });

  test("the signal fires on a time-out", () => {
    expect(failure("aborted")).toMatchObject({ kind: "timeout", transforms: ["transformWait"] });
    expect(stdout).toContain("signal: TimeoutError");
  });
});

describe("expectations", () => {
  test("compose in the order of the transforms, on a copy of the baseline", () => {
    expect(tests.composed).toMatchObject({ status: "passed", cases: 2 * 15 });
  });

  test.each([
    ["forgetful", "expectDouble returned nothing"],
    ["orphan", "expectTriple has no transform"],
  ])("%s is malformed", (name, reason) => {
    expect(tests[name]).toMatchObject({ status: "invalid", failures: [{ reason }] });
  });
});
