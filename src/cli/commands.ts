import type { RunSettings } from "../definition/settings.js";
import { FLAGS } from "./flags.js";
import type { FlagGroup } from "./flags.js";
import { runCommand } from "./run-command.js";

export interface Command {
  name: string;
  summary: string;
  /** `<usage>` is required and `[usage]` is not; `...` allows several. */
  operand: [usage: string, description: string];
  flags: FlagGroup[];
  perform(operands: string[], flags: RunSettings): Promise<void>;
}

const ALL_FLAGS = Object.keys(FLAGS) as FlagGroup[];
const PATHS: Command["operand"] = [
  "[paths...]",
  "test files, folders or globs (default: every *.meta.ts)",
];

/** Loaded only when one is asked for, so that they cost a run nothing. */
const others = (): Promise<typeof import("./other-commands.js")> => import("./other-commands.js");

export const COMMANDS: Command[] = [
  {
    name: "run",
    summary: "run the tests",
    operand: PATHS,
    flags: ALL_FLAGS,
    perform: (paths, flags) => runCommand("run", paths, flags),
  },
  {
    name: "audit",
    summary: "look for tests that cannot fail",
    operand: PATHS,
    flags: ALL_FLAGS,
    perform: (paths, flags) => runCommand("audit", paths, flags),
  },
  {
    name: "watch",
    summary: "run the tests, and run them again as their files change",
    operand: PATHS,
    flags: ALL_FLAGS,
    perform: async (paths, flags) => (await others()).watchCommand(paths, flags),
  },
  {
    name: "list",
    summary: "show the tests, their transforms and their number of cases",
    operand: PATHS,
    flags: ["Selection:", "Plans:", "Inputs:", "Loading:"],
    perform: async (paths, flags) => (await others()).listCommand(paths, flags),
  },
  {
    name: "init",
    summary: "write a first test",
    operand: ["[file]", "where to write it (default: example.meta.ts)"],
    flags: [],
    perform: async ([file]) => (await others()).initCommand(file),
  },
  {
    name: "report",
    summary: "merge the JSON reports of shards, and show them with any reporter",
    operand: ["<reports...>", "files that --reporter json=FILE wrote"],
    flags: ["Reports:"],
    perform: async (files, flags) => (await others()).reportCommand(files, flags),
  },
];
