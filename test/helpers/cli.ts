import { spawn } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import type { Report } from "../../src/report/report.js";

export const ROOT = join(import.meta.dirname, "../..");
export const BIN = join(ROOT, "bin/marble.js");

const scratchFolders: string[] = [];
afterAll(() => {
  for (const folder of scratchFolders) rmSync(folder, { recursive: true, force: true });
});

/** A folder under fixtures/, to run in place. */
export const fixture = (name: string) => join(ROOT, "fixtures", name);

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** A project outside the checkout, removed after the test file. */
export function project(files: Record<string, string | Uint8Array> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "marble-test-")));
  scratchFolders.push(folder);
  writeFiles(folder, files);
  return folder;
}

/** A fixture copied outside the checkout, for runs that write. */
export function copyOfFixture(name: string) {
  const folder = project();
  cpSync(fixture(name), folder, { recursive: true });
  return folder;
}

/** Makes packages of the checkout, or Marble itself, installed in a project. */
export function linkPackages(folder: string, names: string[]) {
  for (const name of names) {
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(name === "marble-meta" ? ROOT : join(ROOT, "node_modules", name), link);
  }
}

type Variables = Record<string, string | undefined>;

/** The variables that change what Marble does must not leak in from whoever runs the tests. */
export function environment(variables: Variables = {}) {
  const cleared = [
    "CI",
    "NO_COLOR",
    "FORCE_COLOR",
    "GITHUB_WORKSPACE",
    "GITHUB_ACTIONS",
    "GITHUB_STEP_SUMMARY",
    "NODE_EXTRA_CA_CERTS",
  ];
  return {
    ...process.env,
    ...Object.fromEntries(cleared.map((name) => [name, undefined])),
    ...variables,
  };
}

/** Starts a process. `sees` resolves once its standard output matches. */
export function start(cwd: string, command: string, args: string[], variables?: Variables) {
  const child = spawn(command, args, { cwd, env: environment(variables) });
  const seen = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (seen.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (seen.stderr += text));
  const done = new Promise<{ code: number | null; stdout: string; stderr: string }>(
    (resolve, reject) =>
      child.on("error", reject).on("close", (code) => resolve({ code, ...seen })),
  );
  const sees = (pattern: RegExp) =>
    new Promise<void>((resolve, reject) => {
      const look = () => pattern.test(seen.stdout) && resolve();
      look();
      child.stdout.on("data", look);
      void done.then(() =>
        reject(new Error(`Never saw ${pattern}:\n${seen.stdout}${seen.stderr}`)),
      );
    });
  return { child, seen, done, sees };
}

/** V8's seed fixes Marble's default one, so that no test depends on luck. */
export const startMarble = (cwd: string, args: string[], variables?: Variables) =>
  start(cwd, process.execPath, ["--random-seed=1", BIN, ...args], variables);

/** Runs the built command to its end. */
export const marble = (cwd: string, args: string[], variables?: Variables) =>
  startMarble(cwd, args, variables).done;

/** As `marble`, with the JSON report beside the text. */
export async function marbleWithReport(cwd: string, args: string[], variables?: Variables) {
  const file = join(project(), "report.json");
  const reporters = ["--reporter", "text", "--reporter", `json=${file}`];
  const result = await marble(cwd, [...args, ...reporters], variables);
  const report: Report = JSON.parse(readFileSync(file, "utf8"));
  return { ...result, report, tests: Object.fromEntries(report.tests.map((it) => [it.name, it])) };
}
