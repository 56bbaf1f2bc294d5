import { parseArgs } from "node:util";
import { UsageError } from "../definition/errors.js";
import { findSettingsProblem, RUN_RULES } from "../definition/settings-rules.js";
import type { RunSettings } from "../definition/settings.js";
import { didYouMean } from "../definition/spelling.js";
import { COMMANDS } from "./commands.js";
import type { Command } from "./commands.js";
import { FLAGS } from "./flags.js";
import type { Flag } from "./flags.js";

/** What the command line asks for. */
export type Request =
  | { type: "version" }
  | { type: "help"; command: Command | undefined }
  | { type: "nothing" }
  | { type: "command"; command: Command; operands: string[]; flags: RunSettings };

interface TypedFlag {
  rawName: string;
  value: string | undefined;
}

/** Throws `UsageError`. */
export function readArguments(args: string[]): Request {
  const { typed, words } = tokenize(args);
  const has = (...names: string[]): boolean => typed.some((it) => names.includes(it.rawName));
  if (has("--version", "-V")) return { type: "version" };
  const asksForHelp = words[0] === "help";
  const [name, ...operands] = asksForHelp ? words.slice(1) : words;
  const command = name === undefined || name === "help" ? undefined : commandNamed(name);
  if (asksForHelp || has("--help", "-h")) return { type: "help", command };
  if (command === undefined) return { type: "nothing" };
  const flags = readFlags(command, typed);
  checkOperands(command, operands);
  return { type: "command", command, operands, flags };
}

const nameOf = ([usage]: Flag): string => usage.split(" ", 1)[0]!;
const takesValue = ([usage]: Flag): boolean => usage.endsWith(">");

/** Not strict, since that refuses a value that starts with a dash, and knows no near misses. */
function tokenize(args: string[]): { typed: TypedFlag[]; words: string[] } {
  const options: Record<string, { type: "string" }> = {};
  for (const flag of Object.values<Flag[]>(FLAGS).flat())
    if (takesValue(flag)) options[nameOf(flag).slice(2)] = { type: "string" };
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  return { typed: tokens.filter((token) => token.kind === "option"), words: positionals };
}

function commandNamed(name: string): Command {
  const command = COMMANDS.find((it) => it.name === name);
  if (command !== undefined) return command;
  const names = COMMANDS.map((it) => it.name);
  const hint = didYouMean(name, names) || ` The commands are: ${names.join(", ")}.`;
  throw new UsageError(`"${name}" is not a command.${hint}`);
}

function readFlags({ name, flags: groups }: Command, typed: TypedFlag[]): RunSettings {
  const accepted = groups.flatMap((group): Flag[] => FLAGS[group]);
  const settings: Record<string, unknown> = {};
  for (const { rawName, value } of typed) {
    const flag = accepted.find((it) => nameOf(it) === rawName);
    if (flag === undefined) {
      const hint =
        didYouMean(rawName, accepted.map(nameOf)) || ` \`marble ${name} --help\` lists its flags.`;
      throw new UsageError(`"${rawName}" is not a flag of ${name}.${hint}`);
    }
    const [usage, , parse = String] = flag;
    if (takesValue(flag) !== (value !== undefined)) {
      const fault = value === undefined ? "needs a value" : "takes no value";
      throw new UsageError(`${rawName} ${fault}. Write it as ${usage}.`);
    }
    const key = keyOf(rawName);
    settings[key] =
      value === undefined
        ? !rawName.startsWith("--no-")
        : parse(value, settings[key] as string[] | undefined);
  }
  const problem = findSettingsProblem(settings, RUN_RULES, flagOf);
  if (problem !== undefined) throw new UsageError(problem);
  return settings;
}

const keyOf = (flag: string): string =>
  flag.replace(/^--(?:no-)?/, "").replace(/-./g, (it) => it[1]!.toUpperCase());
const flagOf = (key: string): string =>
  `--${key.replace(/[A-Z]/g, (it) => `-${it.toLowerCase()}`)}`;

function checkOperands({ name, operand: [usage, description] }: Command, operands: string[]): void {
  if (usage.startsWith("<") && operands.length === 0)
    throw new UsageError(`${name} needs ${usage}: ${description}.`);
  if (!usage.includes("...") && operands.length > 1)
    throw new UsageError(`${name} takes one ${usage} at most, not ${operands.length}.`);
}
