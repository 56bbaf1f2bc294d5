import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { copyOfFixture, marbleWithReport, ROOT, writeFiles } from "./helpers/cli.js";

function setUp(file: string) {
  const folder = copyOfFixture("search/saved");
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  async function run(args: string[] = [], variables = {}) {
    const result = await marbleWithReport(folder, ["run", file, ...args], variables);
    const [first] = result.report.tests;
    return { ...result, first: first!, failure: first!.failures[0]! };
  }
  return { folder, run, read: (path: string) => readFileSync(join(folder, path), "utf8") };
}

describe.concurrent("a failure on a generated input", () => {
  test("is saved shrunk, runs first, and outlives a change to the generator", async () => {
    const { folder, run, read } = setUp("sum.meta.ts");
    const { failure, stdout } = await run(["--seed", "1"]);
    const saved = failure.saved!;
    expect(stdout).toContain(`Saved as ${saved}`);
    expect(JSON.parse(read(saved))).toEqual({
      version: 1,
      test: "sum",
      transforms: ["transformReverse"],
      input: [100, 101],
    });

    const again = await run([], { HARMLESS: "1" });
    expect([again.code, again.first.inputs]).toEqual([1, 1]);
    expect(again.failure).toMatchObject({ source: "[100, 101]", saved });
    const replayed = await run(again.failure.replay!.split(" ").slice(4));
    expect(replayed.failure).toMatchObject({ source: "[100, 101]", saved });

    const fixed = await run([], { FIXED: "1" });
    expect([fixed.code, fixed.first.inputs]).toEqual([0, 101]);
    expect(readdirSync(dirname(join(folder, saved)))).toHaveLength(1);
  });

  test("is saved as draws or a recipe where the input cannot be written down", async () => {
    const { run, read } = setUp("kinds.meta.ts");
    const { tests } = await run(["--seed", "1"]);
    const record = (name: string) => JSON.parse(read(tests[name]!.failures[0]!.saved!));
    expect(record("drawn")).toMatchObject({ draws: { generate: [700] } });
    expect(Object.keys(record("sampled"))).toEqual(["version", "test", "transforms", "arbitrary"]);
    expect(record("exotic").input.id).toEqual({ $bigint: "1" });
    expect(record("withDraws")).toMatchObject({
      input: { size: 0 },
      draws: { transformGrow: [701] },
    });

    for (const result of (await run(["--seed", "2"])).report.tests) {
      const { source, input, saved } = tests[result.name]!.failures[0]!;
      expect(result).toMatchObject({ inputs: 1, failures: [{ source, input, saved }] });
    }
  });

  test("keeps its order of transforms without --permute", async () => {
    const { run } = setUp("order.meta.ts");
    const expected = { source: '"y"', transforms: ["transformB", "transformA"] };
    expect((await run(["--permute", "--seed", "1"])).failure).toMatchObject(expected);
    expect((await run()).failure).toMatchObject(expected);
    expect((await run(["--no-combinations"])).code).toBe(0);
  });

  test("is saved beside a damaged file, which gets a warning and stays as it is", async () => {
    const { folder, run, read } = setUp("sum.meta.ts");
    const saved = (await run(["--seed", "1"])).failure.saved!;
    writeFiles(folder, { [saved]: '{ "version": 1, "inp' });

    const fixed = await run([], { FIXED: "1" });
    expect(fixed.code).toBe(0);
    expect(fixed.stdout).toContain(`${saved} is damaged`);
    expect((await run(["--strict"], { FIXED: "1" })).code).toBe(1);

    const { failure } = await run(["--seed", "1"]);
    expect(JSON.parse(read(failure.saved!)).input).toEqual([100, 101]);
    expect(read(saved)).toBe('{ "version": 1, "inp');
  });

  test("is reported in full where it cannot be saved", async () => {
    const { folder, run } = setUp("sum.meta.ts");
    writeFiles(folder, { ".marble": "in the way" });
    const { code, failure, stdout } = await run(["--seed", "1"]);
    expect([code, failure.source, failure.saved]).toEqual([1, "[100, 101]", undefined]);
    expect(stdout).toContain("could not be saved in .marble/sum.meta.ts/");
  });

  test("is the only thing that makes the folder", async () => {
    const { folder, run } = setUp("sum.meta.ts");
    expect((await run([], { FIXED: "1" })).code).toBe(0);
    expect(existsSync(join(folder, ".marble"))).toBe(false);
  });
});
