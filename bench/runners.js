// How each runner is started, and how the cases that it ran are counted.
import { readFileSync } from "node:fs";
import { join } from "node:path";

const node = process.execPath;
const installed = (path) => join(import.meta.dirname, "node_modules", path);
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

export function marble(name, ...args) {
  return {
    name,
    command: [node, join(import.meta.dirname, "../bin/marble.js"), "run", "--seed", "1", ...args],
    countingArgs: (file) => ["--reporter", `json=${file}`],
    count: (file) => sum(JSON.parse(readFileSync(file, "utf8")).tests.map(({ cases }) => cases)),
  };
}

const peer = (name, from, folder, command, more) => ({
  name,
  from,
  folder,
  command,
  count: (file) => sum(readFileSync(file, "utf8").split("\n").map(Number)),
  ...more,
});

export const PEERS = [
  peer("uvu with tsx", "uvu", "uvu", [node, "--import", "tsx", installed("uvu/bin.js"), "uvu"]),
  peer("uvu with tsx's require hook", "uvu", "uvu", [
    node,
    installed("uvu/bin.js"),
    "-r",
    "tsx/cjs",
    "uvu",
  ]),
  peer("Vitest", "vitest", "vitest", [
    node,
    installed("vitest/vitest.mjs"),
    "run",
    "--no-isolate",
    "--pool=threads",
    "--dir",
    "vitest",
  ]),
  peer("bun test", "bun:test", "bun", [installed(".bin/bun"), "test", "./bun"]),
  peer("node --test with tsx", "node:test", "test", [node, "--import", "tsx", "--test"], {
    takesFiles: true,
  }),
];

/** With its default settings, which isolate each file as Marble's do. */
export const ISOLATING_VITEST = peer("Vitest, default settings", "vitest", "vitest", [
  node,
  installed("vitest/vitest.mjs"),
  "run",
  "--dir",
  "vitest",
]);

export const BARE_NODE = { name: "node -e 0", command: [node, "-e", "0"] };

export const handLoop = (file) => ({
  name: "a loop by hand",
  command: [node, file],
  count: (_, stdout) => Number(stdout),
});
