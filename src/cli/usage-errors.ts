import type { CommanderError } from "commander";
import { FLAGS } from "../config/flags.js";
import { UsageError } from "../definition/errors.js";
import { didYouMean } from "../definition/spelling.js";
import { COMMANDS } from "./commands/index.js";

/** Throws `UsageError` for a word that is neither a command nor a flag. */
export function checkCommandName(name: string): void {
  const names = COMMANDS.map((it) => it.name);
  if (name.startsWith("-") || name === "help" || names.includes(name)) return;
  const hint = didYouMean(name, names) || ` The commands are: ${names.join(", ")}.`;
  throw new UsageError(`"${name}" is not a command.${hint}`);
}

/** Commander's messages say what is wrong. These also name the fix. */
export function explainUsage({ code, message }: CommanderError, [name]: string[]): UsageError {
  const command = COMMANDS.find((it) => it.name === name);
  if (command === undefined) {
    return new UsageError("Give the command first, as in `marble run --verbose`.");
  }
  const [operand, meaning] = command.operand;
  const quoted = /'(.*)'/.exec(message)?.[1] ?? "";
  const flag = quoted.split(/[ =]/, 1)[0]!;
  const flags = command.flags.flatMap((group) => FLAGS[group].map(([it]) => it.split(" ")[0]!));
  const hint = didYouMean(flag, flags) || ` \`marble ${name} --help\` lists its flags.`;
  const explanations: Record<string, string> = {
    "commander.missingArgument": `${name} needs ${operand}: ${meaning}.`,
    "commander.excessArguments": `${name} takes one ${operand} at most, not ${/got (\d+)/.exec(message)?.[1]}.`,
    "commander.optionMissingArgument": `${flag} needs a value. Write it as ${quoted}.`,
    "commander.unknownOption": flags.includes(flag)
      ? `${flag} takes no value. Write it as ${flag}.`
      : `"${flag}" is not a flag of ${name}.${hint}`,
  };
  return new UsageError(explanations[code] ?? message);
}
