import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { copyOfFixture, marble, marbleWithReport, ROOT } from "./helpers/cli.js";

function setUp() {
  const folder = copyOfFixture("search/generate");
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  return folder;
}

const run = (...args: string[]) => marbleWithReport(setUp(), ["run", ...args]);

describe.concurrent("shrinking", () => {
  test.each(["1", "2", "3"])("seed %s ends at the simplest failures", async (seed) => {
    const { code, tests, stdout } = await run("shrink.meta.ts", "--seed", seed);
    const failure = (name: string) => tests[name]!.failures[0]!;
    expect(code).toBe(1);
    expect(failure("firstLarge")).toMatchObject({ source: "[100, 101]", input: "[101, 100]" });
    expect(failure("firstLarge").shrink!.exhausted).toBe(false);
    expect(stdout).toMatch(/Shrunk in \d+ steps?\./);
    expect(failure("shift")).toMatchObject({ source: "5", input: "300" });
    expect(failure("twoBugs")).toMatchObject({ kind: "relation", source: "50" });
    expect(failure("ascending").source).toBe("[2, 4, 6]");
    expect(failure("fewerTransforms")).toMatchObject({
      transforms: ["transformMark"],
      source: "{ size: 50 }",
    });
    expect(failure("baselineThrows")).toMatchObject({ transforms: [], source: "[501]" });
  });

  test("says when its budget ran out", async () => {
    const { tests, stdout } = await run("budget.meta.ts", "--seed", "1");
    expect(tests.stubborn!.failures[0]!.shrink!.exhausted).toBe(true);
    expect(stdout).toContain("Shrinking ran out of budget");
  });

  test("reports the best so far if an attempt hangs, and still cleans up", async () => {
    const { tests, stdout } = await run("hang.meta.ts", "--seed", "1");
    expect(tests.trap!.failures).toMatchObject([
      { kind: "relation", source: "1000", shrink: { exhausted: true } },
    ]);
    expect(stdout).toContain("cleaned up");
  });

  test("follows the shrinks of a fast-check arbitrary", async () => {
    const { tests } = await run("arbitrary.meta.ts", "--seed", "1");
    for (const version of ["three", "four"]) {
      expect(["[100, 101]", "[101, 100]"]).toContain(tests[version]!.failures[0]!.source);
    }
    expect(tests.unshrinkable!.failures).toMatchObject([
      { kind: "relation", source: "[500, 600]" },
    ]);
  });
});

describe.concurrent("the Replay line, with nothing saved", () => {
  test.each([
    ["shrink.meta.ts", "--filter", "firstLarge"],
    ["shrink.meta.ts", "--filter", "shift"],
    ["shrink.meta.ts", "--filter", "fewerTransforms", "--seed", "2"],
    ["shrink.meta.ts", "--filter", "baselineThrows"],
    ["arbitrary.meta.ts", "--filter", "four"],
    ["late.meta.ts", "--runs", "100000", "--seed", "1"],
    ["late.meta.ts", "--duration", "1h", "--seed", "1"],
  ])("reproduces a failure of %s %s %s", async (...args) => {
    const folder = setUp();
    const first = (await marbleWithReport(folder, ["run", ...args])).report;
    const { replay, source, input, kind } = first.tests[0]!.failures[0]!;
    expect(replay).toContain(`--seed ${first.seed}`);
    rmSync(join(folder, ".marble"), { recursive: true, force: true });

    const words = replay!.replaceAll("'", "").split(" ").slice(2);
    const { tests } = (await marbleWithReport(folder, words)).report;
    const again = tests[0]!.failures[0]!;
    expect([again.kind, again.source]).toEqual([kind, source]);
    if (!args.includes("fewerTransforms")) expect(again.input).toBe(input);
  });
});

describe.concurrent("inputs", () => {
  async function draws(...args: string[]) {
    const { stdout } = await marble(setUp(), ["run", "draws.meta.ts", ...args]);
    return (label: string) =>
      Array.from(stdout.matchAll(new RegExp(`^${label} (\\S+)`, "gm")), (it) => Number(it[1]));
  }

  test("given values run first, then 100 that start small and reach the edges", async () => {
    const inputs = (await draws("--seed", "1"))("first input");
    expect(inputs).toHaveLength(102);
    expect(inputs.slice(0, 4)).toEqual([-2, -1, 0, 1]);
    expect(inputs.slice(0, 10)).toContain(1_000_000);
    expect(new Set(inputs).size).toBeGreaterThan(50);
  });

  test("draws depend on the seed and the test, and on nothing else that runs", async () => {
    const seeded = (...args: string[]) => draws("--runs", "40", "--seed", ...args);
    const [all, narrowed, sharded, reseeded] = await Promise.all([
      seeded("7"),
      seeded("7", "--filter", "second", "--transforms", "transformB"),
      seeded("7", "--shard", "2/2"),
      seeded("8"),
    ]);
    expect(all("second input")).toHaveLength(42);
    expect(narrowed("second input")).toEqual(all("second input"));
    expect(sharded("second draw")).toEqual(all("second draw"));
    // B runs alone and after A, with the same draw both times.
    expect(narrowed("second draw").flatMap((draw) => [draw, draw])).toEqual(all("second draw"));
    expect(all("first input")).not.toEqual(all("second input"));
    expect(reseeded("second input")).not.toEqual(all("second input"));
  });

  test("hold the constants of the file's own modules, and of no other file's", async () => {
    const inputsWith = async (...files: string[]) => {
      const args = ["run", "constants.meta.ts", ...files, "--filter", "bucket", "--seed", "1"];
      return (await marble(setUp(), args)).stdout.match(/^input .*/gm)!.join("\n");
    };
    const [alone, withOthers] = await Promise.all([inputsWith(), inputsWith("late.meta.ts")]);
    for (const part of ['"tmp/"', ":750000000}", ":750000001}"]) expect(alone).toContain(part);
    expect(withOthers).toBe(alone);
  });

  test("-0 is found, and survives in saved draws", async () => {
    const folder = setUp();
    const runOnce = async (...args: string[]) =>
      (await marbleWithReport(folder, ["run", "negative-zero.meta.ts", ...args])).tests.sign!;
    const failures = [{ source: "Reading { degrees: -0 }" }];
    expect(await runOnce()).toMatchObject({ failures });
    expect(await runOnce("--runs", "1")).toMatchObject({ inputs: 1, failures });
  });

  test("--duration gives every test inputs until the time is up, in a small heap", async () => {
    const { code, tests } = await marbleWithReport(
      setUp(),
      ["run", "endless.meta.ts", "--duration", "2s"],
      { NODE_OPTIONS: "--max-old-space-size=32" },
    );
    expect(code).toBe(0);
    expect(Math.min(tests.one!.inputs, tests.two!.inputs)).toBeGreaterThan(100);
  });

  test("a mistake in generate names its fix", async () => {
    const { code, tests } = await run("mistakes.meta.ts");
    const failure = (name: string) => tests[name]!.failures[0]!;
    expect(code).toBe(2);
    expect(failure("noReturn").message).toContain("Is a `return` missing?");
    expect(failure("wrapped").message).toContain("Give the arbitrary itself");
    expect(failure("notArbitrary").message).toContain("a method or a fast-check arbitrary");
    expect(failure("badRange").error!.text).toContain("Pass a min that is at most max");
    expect(tests.unseeded!.warnings).toEqual([expect.stringContaining("drew nothing")]);
  });
});
