import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const MARBLE = join(import.meta.dirname, "../../bin/marble.js");

/** Writes a project of these files, and returns its folder. */
export function writeProject(name, files) {
  const cwd = join(import.meta.dirname, "../.work", name);
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  for (const [file, text] of Object.entries({ "package.json": '{ "type": "module" }', ...files })) {
    writeFileSync(join(cwd, file), text);
  }
  return cwd;
}

/** Runs Node, and returns what it printed. Exit code 1 is a failed test. */
export function node(args, cwd) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args.map(String), {
    cwd,
    encoding: "utf8",
  });
  if (status > 1 || stderr !== "") throw new Error(`${args.join(" ")}:\n${stdout}${stderr}`);
  return stdout;
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export function printTable(header, rows) {
  const lines = [header, header.map(() => "---"), ...rows];
  console.log(`\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`);
}
