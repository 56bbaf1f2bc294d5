import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { schema } from "mutation-testing-report-schema";
import { beforeAll, describe, expect, test } from "vitest";
import type { Report } from "../src/report/report.js";
import { marble, marbleWithReport, project } from "./helpers/cli.js";

const SUM = `export function sum(items: number[]): number {
  let total = 0;
  for (let at = 0; at < items.length; at++) total += items[at];
  return total;
}
export const unused = (a: number) => a + 1;
// marble disable next-line: for people
export const LABEL = "sum";
`;
const SUM_TEST = `import { sum } from "./sum";
export const total = {
  values: [[1, 2], [5, 7, 9], [4, 4]],
  transformReverse() { this.value.reverse(); this.value.push(0); },
  transformDouble() { this.value = this.value.map((x) => 2 * x); },
  expectDouble: (total) => 2 * total,
  execute() { return sum(this.value); },
  check: (expected, output) => expected === output,
};`;
const FILES = { "sum.ts": SUM, "sum.meta.ts": SUM_TEST };

/** A test that calls `f`, with this check. */
const callingF = (check: string) => `import { f } from "./f";
export const calls = {
  value: 1,
  transformMore() { this.value++; },
  execute() { return f(); },
  check: (baseline, output) => ${check},
};`;

const verdictsOf = ({ mutation }: Report) =>
  Object.fromEntries(
    mutation!.mutants.map((it) => [`${it.location.start.line} ${it.replacement}`, it.status]),
  );

describe("on a sum", () => {
  const folder = project(FILES);
  let whole: Awaited<ReturnType<typeof marbleWithReport>>;
  beforeAll(async () => {
    const flags = ["--seed", "1", "--min-score", "90", "--reporter", "stryker=out/stryker.json"];
    whole = await marbleWithReport(folder, ["mutate", ...flags]);
  }, 60_000);

  test("tells the kinds of verdict apart", () => {
    expect(verdictsOf(whole.report)).toEqual({
      "1 {}": "relation",
      "3 false": "survived",
      "3 at <= items.length": "relation",
      "3 at >= items.length": "survived",
      "3 at--": "hung",
      "3 total -= items[at]": "survived",
      "6 () => undefined": "unreached",
      "6 a - 1": "unreached",
      '8 ""': "exempt",
    });
    expect(whole.stdout).toContain("score 37.5%, below the minimum of 90%: 3 of 8 mutants caught");
    expect(whole.code).toBe(1);
  });

  test("shows each survivor, the relation that it lacks, and what each transform catches", () => {
    expect(whole.stdout).toContain(
      [
        "  sum.ts:3 AssignmentOperator",
        "    - for (let at = 0; at < items.length; at++) total += items[at];",
        "    + for (let at = 0; at < items.length; at++) total -= items[at];",
        '    In test "total", on [1, 2], output went from 3 to -3.',
        "    Missing relation: one that expects the output to move by a known amount",
      ].join("\n"),
    );
    expect(whole.stdout).toContain("it is stuck at one value");
    expect(whole.stdout).toMatch(
      / 1 +0 {2}total: transformReverse\n +2 +1 {2}total: transformDouble/,
    );
  });

  test("writes a report that Stryker's schema accepts, and nothing else", () => {
    const report = JSON.parse(readFileSync(join(folder, "out/stryker.json"), "utf8"));
    const validate = new Ajv({ strict: false, validateFormats: false }).compile(schema);
    validate(report);
    expect(validate.errors).toBeNull();
    expect(report.files["sum.ts"].mutants[4]).toMatchObject({
      mutatorName: "UpdateOperator",
      status: "Timeout",
      location: { start: { line: 3, column: 39 }, end: { line: 3, column: 43 } },
    });
    expect(readdirSync(folder).toSorted()).toEqual(["out", "sum.meta.ts", "sum.ts"]);
  });

  test("shards, with jobs or without, merge to the same verdicts", async () => {
    for (const index of ["1", "2"]) {
      const flags = ["--shard", `${index}/2`, "--jobs", index, "--min-score", "90", "--seed", "1"];
      const shard = await marble(folder, ["mutate", ...flags, "--reporter", `json=out/${index}`]);
      expect(shard.code).toBe(0);
    }
    const merged = await marbleWithReport(folder, ["report", "out/1", "out/2"]);
    expect(merged.report.mutation).toEqual(whole.report.mutation);
    expect(merged.code).toBe(1);
    expect((await marble(folder, ["report", "out/1", "out/2", "--min-score", "37.5"])).code).toBe(
      0,
    );
  });
});

test("red tests are reported, and their inputs are not saved", async () => {
  const red = SUM_TEST.replace(/values: .*/, "generate: ({ random }) => [random.int(1, 9)],");
  const folder = project({ "sum.ts": SUM, "sum.meta.ts": red.replace("2 * total", "total") });
  const { code, report } = await marbleWithReport(folder, ["mutate"]);
  expect([code, report.tests[0]!.status, report.mutation]).toEqual([1, "failed", undefined]);
  expect(existsSync(join(folder, ".marble"))).toBe(false);
});

test.each([
  ["missing/*.ts", "matches no file"],
  ["!sum.ts", "There is nothing to mutate"],
])("--mutate %s is refused", async (glob, message) => {
  const { code, stderr } = await marble(project(FILES), ["mutate", "--mutate", glob]);
  expect(stderr).toContain(message);
  expect(code).toBe(2);
});

test("a mutant in the top level counts, and a crash costs only its own mutant", async () => {
  const f = `const word = "ok";
    export function f() {
      if (false) process.kill(process.pid, 9); // marble disable line ConditionalExpression
      return word;
    }`;
  const folder = project({ "f.ts": f, "f.meta.ts": callingF('output === "ok"') });
  const { report } = await marbleWithReport(folder, ["mutate"]);
  expect(report.mutation!.mutants.map(({ status }) => status)).toEqual([
    "relation",
    "relation",
    "crashed",
    "exempt",
  ]);
});

test("what a mutant leaves in a global does not catch the next one", async () => {
  const f = `export function f() {
      globalThis.isSpoilt ||= false; // marble disable line AssignmentOperator
      const unused = "";
      return globalThis.isSpoilt;
    }`;
  const folder = project({ "f.ts": f, "f.meta.ts": callingF("output === false") });
  const { report } = await marbleWithReport(folder, ["mutate"]);
  expect(verdictsOf(report)).toMatchObject({
    "2 true": "relation",
    '3 "Marble was here"': "survived",
  });
});
