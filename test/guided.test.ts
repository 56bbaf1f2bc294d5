import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { copyOfFixture, marble, marbleWithReport, writeFiles } from "./helpers/cli.js";

const setUp = () => copyOfFixture("search/generate/guided");
const SEARCH = ["--seed", "1", "--runs", "20000"];

async function search(folder: string, ...args: string[]) {
  const { tests, stdout } = await marbleWithReport(folder, ["run", ...args]);
  const { inputs, failures } = tests.parcel!;
  return { inputs, failure: failures[0], stdout };
}

describe.concurrent("guidance", () => {
  test("gets through nested conditions, the same way however it is asked for", async () => {
    const [byFlag, byBlock, inJobs, unguided] = await Promise.all([
      search(setUp(), "by-flag.meta.ts", "--guided", ...SEARCH),
      search(setUp(), "by-block.meta.ts", ...SEARCH),
      search(setUp(), "by-block.meta.ts", "--jobs", "2", ...SEARCH),
      search(setUp(), "by-block.meta.ts", "--no-guided", ...SEARCH),
    ]);
    expect(byFlag.failure!.source).toContain("zone: 41, service: 173");
    expect(byFlag.failure!.error!.frames[0]).toMatchObject({
      file: "route.ts",
      line: 13,
      column: 30,
    });
    expect(byBlock.failure).toBeDefined();
    expect(byBlock.stdout.match(/loaded/g)).toHaveLength(1);
    expect(inJobs.inputs).toBe(byBlock.inputs);
    expect(unguided).toMatchObject({ inputs: 20_000, failure: undefined });
  });

  test("comes with --duration, and what it finds is saved and replayed without it", async () => {
    const folder = setUp();
    const { failure } = await search(folder, "by-flag.meta.ts", "--duration", "1h", "--seed", "1");
    const again = { inputs: 1, failure: { source: failure!.source } };
    expect(await search(folder, "by-flag.meta.ts")).toMatchObject(again);

    rmSync(join(folder, ".marble"), { recursive: true });
    const replay = failure!.replay!.replaceAll("'", "").split(" ").slice(3);
    expect(await search(folder, ...replay)).toMatchObject(again);
  });

  test("looks into an installed package only if `instrument` names it", async () => {
    const installed = () => {
      const folder = setUp();
      const source = readFileSync(join(folder, "route.ts"), "utf8");
      writeFiles(folder, {
        "node_modules/lanes/index.js": transformSync(source, { loader: "ts", format: "cjs" }).code,
        "route.ts": 'export { laneOf } from "lanes";',
      });
      return folder;
    };
    const args = ["by-flag.meta.ts", "--guided", ...SEARCH];
    const [named, unnamed] = await Promise.all([
      search(installed(), ...args, "--instrument", "lanes"),
      search(installed(), ...args),
    ]);
    expect(named.failure!.error!.text).toContain("no lane");
    expect(unnamed.failure).toBeUndefined();
  });

  test("warns of a package that is not installed", async () => {
    const { stdout } = await marble(setUp(), ["run", "by-flag.meta.ts", "--instrument", "lames"]);
    expect(stdout).toContain('names "lames", which is not an installed package');
  });

  test("refuses draws that are none", async () => {
    const { code, stderr } = await marble(setUp(), ["run", "--draws", "[1]"]);
    expect(code).toBe(2);
    expect(stderr).toContain("the draws of a replay");
  });
});
