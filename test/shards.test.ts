import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import type { Report } from "../src/report/report.js";
import { copyOfFixture, marble, marbleWithReport, project, start } from "./helpers/cli.js";
import { BIN, ROOT, writeFiles } from "./helpers/cli.js";

const SHOP = "reports/shop";

function withoutTimes(report: Report) {
  const tests = report.tests.map((it) => ({ ...it, durationMs: 0 }));
  return { ...report, startedAt: "", durationMs: 0, tests };
}

/** Runs each shard in turn, and gives the names of their reports and their exit codes. */
async function runShards(folder: string, count: number, args = ["run"]) {
  const files = Array.from({ length: count }, (_, index) => `shards/${index + 1}.json`);
  const codes = [];
  for (const [index, file] of files.entries()) {
    const flags = ["--shard", `${index + 1}/${count}`, "--reporter", `json=${file}`];
    codes.push((await marble(folder, [...args, ...flags])).code);
  }
  return { files, codes };
}

describe.concurrent("shards", () => {
  test("are even, and merge into the report of an unsharded run", async () => {
    const folder = copyOfFixture(SHOP);
    const whole = await marbleWithReport(folder, ["run", "--seed", "1"]);
    const { files, codes } = await runShards(folder, 3, ["run", "--seed", "1"]);
    const sizes = files.map(
      (it) => JSON.parse(readFileSync(join(folder, it), "utf8")).tests.length,
    );
    expect(sizes.toSorted((a, b) => a - b)).toEqual([1, 2, 2]);
    expect(codes.filter((code) => code !== 0)).toEqual([1]);

    const merged = await marbleWithReport(folder, ["report", ...files.toReversed()]);
    expect(withoutTimes(merged.report)).toEqual(withoutTimes(whole.report));
    expect(merged).toMatchObject({ code: 1, stdout: whole.stdout });
  });

  test("an empty one passes, and merges", async () => {
    const folder = copyOfFixture(SHOP);
    const { files, codes } = await runShards(folder, 2, ["run", "--filter", "shipping"]);
    expect(codes).toEqual([0, 0]);
    const merged = await marbleWithReport(folder, ["report", ...files]);
    expect([merged.code, Object.keys(merged.tests)]).toEqual([0, ["shipping"]]);
  });

  test("a filter that matches nothing in any of them is still an error", async () => {
    const { codes } = await runShards(copyOfFixture(SHOP), 2, ["run", "--filter", "nothing"]);
    expect(codes).toEqual([2, 2]);
  });

  test("a file that does not load is reported once, and the merge exits 2", async () => {
    const folder = copyOfFixture(SHOP);
    writeFiles(folder, { "broken.meta.ts": "export const = 1;" });
    const { files } = await runShards(folder, 2);
    const { code, report } = await marbleWithReport(folder, ["report", ...files]);
    const invalid = report.tests.filter(({ status }) => status === "invalid");
    expect([code, invalid.map(({ file }) => file)]).toEqual([2, ["broken.meta.ts"]]);
  });

  test("one that bailed leaves the merged run cut short", async () => {
    const folder = copyOfFixture(SHOP);
    const { files } = await runShards(folder, 2, ["run", "--bail"]);
    const { code, report } = await marbleWithReport(folder, ["report", ...files]);
    expect(code).toBe(1);
    expect(report.cutShort).toEqual({ reason: "bail", notRun: 5 - report.tests.length });
  });

  test("a missing, repeated, damaged or foreign one exits 2", async () => {
    const folder = copyOfFixture(SHOP);
    await runShards(folder, 2);
    const [first, second] = ["shards/1.json", "shards/2.json"] as const;
    writeFiles(folder, { "half.json": readFileSync(join(folder, second)).subarray(0, 100) });
    await marble(folder, ["run", "search.meta.ts", "--shard=2/2", "--reporter=json=other.json"]);
    for (const [files, cause] of [
      [[first], "Shard 2/2 is missing"],
      [[first, second, first], "Shard 1/2 is repeated"],
      [[first, "half.json"], "half.json is not a JSON report"],
      [[first, "other.json"], "different sets of tests"],
    ] as const) {
      const result = await marble(folder, ["report", ...files]);
      expect(result).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(cause) });
    }
  });
});

function recipes(language: string) {
  const blocks = readFileSync(join(ROOT, "docs/ci.md"), "utf8").matchAll(/^```(\w+)\n(.*?)^```/gms);
  return [...blocks].filter((block) => block[1] === language).map((block) => block[2]!);
}

interface Step {
  run?: string;
  uses?: string;
  with?: { path: string };
}

/** A fresh machine: the project, with the commands that `npm ci` would install. */
function checkout() {
  const folder = copyOfFixture(SHOP);
  const commands = join(folder, "node_modules/.bin");
  mkdirSync(commands, { recursive: true });
  symlinkSync(BIN, join(commands, "marble"));
  symlinkSync(join(ROOT, "node_modules/.bin/c8"), join(commands, "c8"));
  return folder;
}

function copyArtifact(from: string, to: string, path: string) {
  mkdirSync(dirname(join(to, path)), { recursive: true });
  cpSync(join(from, path), join(to, path), { recursive: true });
}

const shell = (folder: string, script: string, variables = {}) =>
  start(folder, "sh", ["-ec", script], { npm_config_offline: "true", ...variables }).done;

async function runGithubJob(steps: Step[], store: string, context: Record<string, number>) {
  const folder = checkout();
  const results = [];
  for (const { run, uses = "", with: inputs } of steps) {
    if (uses.includes("upload-artifact")) copyArtifact(folder, store, inputs!.path);
    if (uses.includes("download-artifact")) copyArtifact(store, folder, inputs!.path);
    if (run === undefined || run === "npm ci") continue;
    const script = run.replace(/\$\{\{ (\S+) \}\}/g, (_, name) => String(context[name]));
    results.push(await shell(folder, script, { CI: "true", GITHUB_WORKSPACE: folder }));
  }
  return results.at(-1)!;
}

describe.concurrent.skipIf(process.platform === "win32")("the recipes of docs/ci.md", () => {
  const [github, gitlab] = recipes("yaml").map((text) => parseYaml(text));

  test("GitHub Actions", async () => {
    const { marble: job, report } = github.jobs;
    const store = project();
    const shards: number[] = job.strategy.matrix.shard;
    for (const shard of shards) {
      const context = { "matrix.shard": shard, "strategy.job-total": shards.length };
      await runGithubJob(job.steps, store, context);
    }
    const { code, stdout } = await runGithubJob(report.steps, store, {});
    expect(stdout).toContain("3 passed; 1 skipped; 1 failed.");
    expect(stdout).toMatch(/^::error file=cart\.meta\.ts,line=5,title=checkout::/m);
    expect([code, existsSync(join(store, "marble.html"))]).toEqual([1, true]);
  });

  test("GitLab, also when a job's report is lost", async () => {
    const { marble: job, report } = gitlab;
    const last = checkout();
    for (let index = 1; index <= job.parallel; index++) {
      const folder = checkout();
      const variables = { CI: "true", CI_NODE_INDEX: `${index}`, CI_NODE_TOTAL: `${job.parallel}` };
      await shell(folder, job.script.join("\n"), variables);
      for (const path of job.artifacts.paths) copyArtifact(folder, last, path);
    }
    expect((await shell(last, report.script.join("\n"))).code).toBe(1);
    const junit = readFileSync(join(last, report.artifacts.reports.junit), "utf8");
    expect(junit).toContain('tests="5" failures="1" errors="0" skipped="1"');
    expect(existsSync(join(last, report.artifacts.paths[0]))).toBe(true);

    rmSync(join(last, "shards/2.json"));
    expect((await shell(last, report.script.join("\n"))).code).toBe(2);
  });

  test("c8", async () => {
    const folder = checkout();
    const [plain, withFlags] = recipes("sh").filter((text) => text.startsWith("npx c8"));
    expect((await shell(folder, plain!)).stdout).toMatch(/ cart\.ts .*\| 25-26 *$/m);
    await shell(folder, withFlags!);
    const lcov = readFileSync(join(folder, "coverage/lcov.info"), "utf8");
    expect(lcov.match(/^SF:.*/gm)).toEqual(["SF:cart.ts"]);
  });
});
