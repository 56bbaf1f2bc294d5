import { Command, CommanderError } from "commander";
import { abort, ExitCode, finish } from "./ending.js";
import { addFlags, readFlags } from "./flags.js";
import { runCommand } from "./run-command.js";
import { print } from "./terminal.js";

declare const MARBLE_VERSION: string;

const PATHS = ["[paths...]", "test files, folders or globs (default: every *.meta.ts)"] as const;

const EXAMPLES = `
Examples:
  marble run                               every test of the project
  marble run src/search --filter query     some of them
  marble run --transforms transformA,transformB --verbose
  marble run --duration 5m --jobs auto     a long search
  marble run --reporter junit=reports/marble.xml

Exit codes:
  0 passed   1 failed   2 bad usage, a file that does not load, or a malformed test
  130, 143 interrupted`;

const program = new Command("marble")
  .description("Runs metamorphic tests: every combination of the transforms, smallest first.")
  .version(MARBLE_VERSION)
  .configureOutput({
    writeOut: (text) => print("stdout", text),
    writeErr: (text) => print("stderr", text),
  })
  .showHelpAfterError("Add --help to see what is accepted.")
  .addHelpText("after", EXAMPLES)
  .exitOverride();

/** Loaded only when one is asked for, so that they cost a run nothing. */
const others = (): Promise<typeof import("./other-commands.js")> => import("./other-commands.js");

for (const [name, description] of [
  ["run", "run the tests"],
  ["audit", "look for tests that cannot fail"],
] as const) {
  const command = addFlags(
    program
      .command(name)
      .description(description)
      .argument(...PATHS),
  );
  if (name === "run") command.addHelpText("after", EXAMPLES);
  command.action(async (paths: string[]) => {
    await runCommand(name, paths, readFlags(command));
  });
}

addFlags(program.command("watch"))
  .description("run the tests, and run them again as their files change")
  .argument(...PATHS)
  .action(async (paths: string[], _, command: Command) => {
    (await others()).watchCommand(paths, readFlags(command));
  });

addFlags(program.command("list"), ["Selection:", "Plans:", "Inputs:", "Loading:"])
  .description("show the tests, their transforms and their number of cases")
  .argument(...PATHS)
  .action(async (paths: string[], _, command: Command) => {
    await (await others()).listCommand(paths, readFlags(command));
  });

program
  .command("init")
  .description("write a first test")
  .argument("[file]", "where to write it (default: example.meta.ts)")
  .action(async (file?: string) => (await others()).initCommand(file));

addFlags(program.command("report"), ["Reports:"])
  .description("merge the JSON reports of shards, and show them with any reporter")
  .argument("<reports...>", "files that --reporter json=FILE wrote")
  .action(async (files: string[], _, command: Command) => {
    await (await others()).reportCommand(files, readFlags(command));
  });

// Should the event loop ever run dry, that is not a pass.
process.exitCode = ExitCode.Invalid;

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) abort(error);
  finish(error.exitCode === 0 ? ExitCode.Passed : ExitCode.Invalid);
});
