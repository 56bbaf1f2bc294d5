import type { FlagGroup } from "../../config/flags.js";
import type { RunSettings } from "../../definition/settings/settings.js";
import { runCommand } from "./run.js";

export interface Command {
  name: string;
  summary: string;
  /** `<usage>` is required and `[usage]` is not; `...` allows several. */
  operand: [usage: string, description: string];
  flags: FlagGroup[];
  /** It ends the process, unless it is to watch. Throws `UsageError`. */
  perform(operands: string[], flags: RunSettings): Promise<void>;
}

const RUN_FLAGS: FlagGroup[] = ["Selection", "Plans", "Inputs", "Loading", "Running", "Reports"];
const PATHS: Command["operand"] = [
  "[paths...]",
  "test files, folders or globs (default: every *.meta.ts)",
];

export const COMMANDS: Command[] = [
  {
    name: "run",
    summary: "run the tests",
    operand: PATHS,
    flags: RUN_FLAGS,
    perform: (paths, flags) => runCommand("run", paths, flags),
  },
  {
    name: "audit",
    summary: "look for tests that cannot fail",
    operand: PATHS,
    flags: RUN_FLAGS,
    perform: (paths, flags) => runCommand("audit", paths, flags),
  },
  {
    name: "mutate",
    summary: "plant small bugs in the code under test, and show which relations catch them",
    operand: PATHS,
    flags: ["Mutants", "Score", ...RUN_FLAGS],
    perform: async (paths, flags) => (await import("./mutate.js")).mutateCommand(paths, flags),
  },
  {
    name: "suggest",
    summary: "find relations for a draft that has only an input and execute",
    operand: ["<file>", "the draft, or a test to propose further transforms for"],
    flags: ["Suggestions", "Loading"],
    perform: async ([file], flags) => (await import("./suggest.js")).suggestCommand(file!, flags),
  },
  {
    name: "watch",
    summary: "run the tests, and run them again as their files change",
    operand: PATHS,
    flags: RUN_FLAGS,
    perform: async (paths, flags) => (await import("./watch.js")).watchCommand(paths, flags),
  },
  {
    name: "list",
    summary: "show the tests, their transforms and their number of cases",
    operand: PATHS,
    flags: ["Selection", "Plans", "Inputs", "Loading"],
    perform: async (paths, flags) => (await import("./list.js")).listCommand(paths, flags),
  },
  {
    name: "init",
    summary: "write a first test",
    operand: ["[file]", "where to write it (default: example.meta.ts)"],
    flags: [],
    perform: async ([file]) => (await import("./init.js")).initCommand(file),
  },
  {
    name: "report",
    summary: "merge the JSON reports of shards, and show them with any reporter",
    operand: ["<reports...>", "files that --reporter json=FILE wrote"],
    flags: ["Score", "Reports"],
    perform: async (files, flags) => (await import("./report.js")).reportCommand(files, flags),
  },
];
