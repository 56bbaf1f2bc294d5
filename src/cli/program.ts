import { Command as Program, CommanderError, Option } from "commander";
import { flagOf, FLAGS, type Flag } from "../config/flags.js";
import { UsageError } from "../definition/errors.js";
import { findSettingsProblem, RUN_RULES } from "../definition/settings/settings-rules.js";
import type { RunSettings } from "../definition/settings/settings.js";
import { COMMANDS, type Command } from "./commands/index.js";
import { abort, ExitCode, finish } from "./ending.js";
import { print } from "./terminal.js";
import { checkCommandName, explainUsage } from "./usage-errors.js";

declare const MARBLE_VERSION: string;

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

/** Does what the arguments ask. */
export async function runProgram(args: string[]): Promise<void> {
  try {
    const { command, typed } = parse(args);
    // Should the event loop ever run dry, that is not a pass.
    process.exitCode = ExitCode.Invalid;
    await command.perform(typed.args, settingsOf(typed));
  } catch (error) {
    await (await import("./old-reports.js")).emptyOldReports(args);
    abort(error);
  }
}

/** The command runs after commander has returned, which keeps it out of the stacks of tests. */
function parse(args: string[]): { command: Command; typed: Program } {
  const program = new Program("marble")
    .usage("<command> [options]")
    .description("Runs metamorphic tests: every combination of the transforms, smallest first.")
    .version(MARBLE_VERSION, "-V, --version", "show the version")
    .helpOption("-h, --help", "show this help")
    .helpCommand("help [command]", "show the help of a command")
    .addHelpText("after", EXAMPLES)
    .configureOutput({
      writeOut: (text) => print("stdout", text),
      writeErr: (text) => print("stderr", text),
      outputError() {},
    })
    .exitOverride();
  for (const command of COMMANDS) addCommand(program, command);
  const [first = "-", second = "-"] = args;
  checkCommandName(first === "help" ? second : first);
  try {
    const [name] = program.parse(args, { from: "user" }).args;
    const at = COMMANDS.findIndex((it) => it.name === name);
    return { command: COMMANDS[at]!, typed: program.commands[at]! };
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (/help|version/.test(error.code)) finish(error.exitCode === 0 ? 0 : ExitCode.Invalid);
    throw explainUsage(error, program.args);
  }
}

function addCommand(program: Program, command: Command): void {
  const subcommand = program
    .command(command.name)
    .description(command.summary)
    .argument(...command.operand);
  for (const group of command.flags) {
    for (const [usage, description, read] of FLAGS[group] as Flag[]) {
      const option = new Option(usage, description).helpGroup(`${group}:`);
      subcommand.addOption(read === undefined ? option : option.argParser(read));
    }
  }
  if (command.name === "run") subcommand.addHelpText("after", EXAMPLES);
}

/** Only what was typed, since commander's default for a `--no-` flag would override package.json. */
function settingsOf(command: Program): RunSettings {
  const isTyped = ([key]: [string, unknown]): boolean =>
    command.getOptionValueSource(key) === "cli";
  const settings = Object.fromEntries(Object.entries(command.opts()).filter(isTyped));
  const problem = findSettingsProblem(settings, RUN_RULES, flagOf);
  if (problem !== undefined) throw new UsageError(problem);
  return settings;
}
