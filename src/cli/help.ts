import { COMMANDS } from "./commands.js";
import type { Command } from "./commands.js";
import { FLAGS } from "./flags.js";

type Row = readonly [term: string, description: string, ...rest: unknown[]];
type Section = [title: string, rows: readonly Row[]];

const WIDTH = 80;
const HELP: Row = ["-h, --help", "show this help"];

const EXAMPLES = `
Examples:
  marble run                               every test of the project
  marble run src/search --filter query     some of them
  marble run --transforms transformA,transformB --verbose
  marble run --duration 5m --jobs auto     a long search
  marble run --reporter junit=reports/marble.xml

Exit codes:
  0 passed   1 failed   2 bad usage, a file that does not load, or a malformed test
  130, 143 interrupted
`;

/** The help of a command, or of Marble as a whole. */
export function helpText(command?: Command): string {
  if (command === undefined) return overview() + EXAMPLES;
  const { name, summary, operand, flags } = command;
  const text = page(`${name} [options] ${operand[0]}`, summary, [
    ["Arguments:", [operand]],
    ...flags.map((group): Section => [group, FLAGS[group]]),
    ["Options:", [HELP]],
  ]);
  return name === "run" ? text + EXAMPLES : text;
}

function overview(): string {
  const commands = COMMANDS.map((it): Row => [`${it.name} ${it.operand[0]}`, it.summary]);
  const summary = "Runs metamorphic tests: every combination of the transforms, smallest first.";
  return page("<command> [options]", summary, [
    ["Commands:", [...commands, ["help [command]", "show the help of a command"]]],
    ["Options:", [["-V, --version", "show the version"], HELP]],
  ]);
}

function page(usage: string, summary: string, sections: Section[]): string {
  const indent = 4 + Math.max(...sections.flatMap(([, rows]) => rows.map(([term]) => term.length)));
  const line = new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?= |$)`, "g");
  const rowText = ([term, description]: Row): string =>
    `  ${term}`.padEnd(indent) + description.match(line)!.join(`\n${" ".repeat(indent)}`);
  const texts = sections.map(([title, rows]) => [title, ...rows.map(rowText)].join("\n"));
  return `${[`Usage: marble ${usage}`, summary, ...texts].join("\n\n")}\n`;
}
