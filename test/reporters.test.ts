import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { formatGithub } from "../src/reporters/github.js";
import { formatHtml } from "../src/reporters/html/html.js";
import { formatJunit } from "../src/reporters/junit.js";
import { formatTap } from "../src/reporters/tap.js";
import { readReport } from "../src/runner/shards/read-report.js";
import { copyOfFixture, fixture, marble, project, startMarble } from "./helpers/cli.js";
import { writeFiles } from "./helpers/cli.js";

const SHOP = "reports/shop";
const NOISY = fixture("reports/noisy");
const NOISE = /printed on import.*printed by console\.log.*printed by write/s;
const SUMMARY = "3 passed; 1 skipped; 1 failed.";
const FORMATS = ["text", "json", "junit", "tap", "github", "html"];

/** Flags that write every format into folders that do not exist yet, and ways to read them. */
function everyFormat() {
  const folder = join(project(), "new", "a=b c");
  return {
    flags: FORMATS.flatMap((name) => ["--reporter", `${name}=${join(folder, name)}`]),
    read: (name: string) => readFileSync(join(folder, name), "utf8"),
    json: join(folder, "json"),
  };
}

function expectCutShort({ read }: ReturnType<typeof everyFormat>) {
  const silent = FORMATS.filter((name) => name !== "json" && !read(name).includes("was cut short"));
  expect(silent).toEqual([]);
}

describe.concurrent("reporters", () => {
  test("several write at once, into folders that are made for them", async () => {
    const { flags, read, json } = everyFormat();
    const args = ["run", "--reporter", "text", ...flags];
    const { code, stdout } = await marble(copyOfFixture(SHOP), args, { FORCE_COLOR: "1" });
    expect(code).toBe(1);
    expect(stdout).toContain("\u001b[");
    expect(read("text")).toContain(SUMMARY);
    expect(read("text")).not.toContain("\u001b[");
    const report = readReport(json);
    expect(report.tests).toHaveLength(5);
    expect(["junit", "tap", "github", "html"].map(read)).toEqual([
      formatJunit(report),
      formatTap(report),
      formatGithub(report, { workspace: "/", folder: "/" }),
      formatHtml(report),
    ]);
  });

  test("`marble report` makes the same files from the JSON alone", async () => {
    const [direct, converted] = [everyFormat(), everyFormat()];
    await marble(copyOfFixture(SHOP), ["run", ...direct.flags]);
    const { code } = await marble(project(), ["report", direct.json, ...converted.flags]);
    expect(code).toBe(1);
    expect(FORMATS.map(converted.read)).toEqual(FORMATS.map(direct.read));
  });

  test("`marble report` may write over the report that it reads", async () => {
    const { flags, read, json } = everyFormat();
    await marble(NOISY, ["run", ...flags]);
    const before = read("json");
    const { code } = await marble(project(), ["report", json, "--reporter", `json=${json}`]);
    expect([code, read("json")]).toEqual([0, before]);
  });

  test.each(["file/report.xml", "folder"])("the path %s fails before the run", async (name) => {
    const path = join(project({ file: "", "folder/file": "" }), name);
    const { code, stdout, stderr } = await marble(NOISY, ["run", "--reporter", `junit=${path}`]);
    expect(code).toBe(2);
    expect(stderr).toContain(path);
    expect(stdout + stderr).not.toContain("printed");
  });

  test("an unknown one exits 2 and names a known one", async () => {
    const { code, stderr } = await marble(NOISY, ["run", "--reporter", "junti"]);
    expect([code, stderr]).toEqual([2, expect.stringContaining("junit")]);
  });

  test("annotations have paths from the workspace", async () => {
    const workspace = project();
    const sources = ["cart.ts", "cart.meta.ts"].map((name) => [
      `packages/shop/${name}`,
      readFileSync(join(fixture(SHOP), name)),
    ]);
    writeFiles(workspace, Object.fromEntries(sources));
    const folder = join(workspace, "packages/shop");
    const args = ["run", "--reporter", "github"];
    const { stdout } = await marble(folder, args, { GITHUB_WORKSPACE: workspace });
    expect(stdout).toMatch(/^::error file=packages\/shop\/cart\.meta\.ts,line=5,/);
  });

  test("--quiet prints only failures and the summary", async () => {
    const { code, stdout } = await marble(copyOfFixture(SHOP), ["run", "--quiet"]);
    expect(code).toBe(1);
    expect(stdout).toMatch(/"checkout".*>> transformSplitLines.*Replay: /s);
    expect(stdout).not.toMatch(/shipping|query|synonyms/);
    expect(stdout.trimEnd().split("\n").at(-1)).toBe(SUMMARY);
  });
});

describe.concurrent.each(["1", "2"])("with --jobs %s", (jobs) => {
  const run = ["run", "--jobs", jobs];

  test.each([
    ["json", (text: string) => JSON.parse(text).tests.length === 1],
    ["junit", (text: string) => /^<\?xml.*<\/testsuites>\n$/s.test(text)],
    ["tap", (text: string) => /^TAP version 14\n.*passed\.\n$/s.test(text)],
    ["html", (text: string) => /^<!doctype.*<\/html>\n$/s.test(text)],
  ])("%s on standard output sends what tests print to standard error", async (name, isWhole) => {
    const { code, stdout, stderr } = await marble(NOISY, [...run, "--reporter", name]);
    expect([code, isWhole(stdout)]).toEqual([0, true]);
    expect(stdout).not.toContain("printed");
    expect(stderr).toMatch(NOISE);
  });

  test("reports are written after --bail", async () => {
    const files = everyFormat();
    const { code } = await marble(copyOfFixture(SHOP), [...run, "--bail", ...files.flags]);
    expect(code).toBe(1);
    expect(readReport(files.json)).toMatchObject({
      cutShort: { reason: "bail", notRun: 4 },
      tests: [{ name: "checkout", status: "failed" }],
    });
    expectCutShort(files);
  });

  test.skipIf(process.platform === "win32").each([
    ["SIGINT", 130],
    ["SIGTERM", 143],
  ] as const)("reports are written after %s, and stay red when converted", async (signal, code) => {
    const files = everyFormat();
    const args = [...run, "--reporter", "text", ...files.flags];
    const folder = copyOfFixture("reports/waiting");
    const { child, sees, done } = startMarble(folder, args);
    await sees(/"first"\.\.\. OK/);
    await vi.waitUntil(() => existsSync(join(folder, "waiting")), 60_000);
    child.kill(signal);
    expect((await done).code).toBe(code);
    const { cutShort, tests } = readReport(files.json);
    expect(tests[0]).toMatchObject({ name: "first", status: "passed" });
    expect(cutShort).toEqual({ reason: signal, notRun: 3 - tests.length });
    expectCutShort(files);
    expect((await marble(project(), ["report", files.json])).code).toBe(code);
  });
});
