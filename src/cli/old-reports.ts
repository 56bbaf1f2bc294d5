import { statSync, truncateSync } from "node:fs";
import { reportersOfProject } from "../config/options.js";
import { realPathOf } from "../loader/paths.js";
import { COMMANDS } from "./commands/index.js";

/**
 * Empties the files that a command was to write its reports to, so that after a usage error an
 * earlier run's cannot pass for new. It reads the arguments itself, since they may not parse.
 */
export async function emptyOldReports(args: string[]): Promise<void> {
  const command = COMMANDS.find(({ name }) => name === args[0]);
  if (command?.flags.includes("Reports") === false) return;
  const typed: string[] = [];
  const others = new Set<string>();
  for (const [at, word] of args.entries()) {
    if (args[at - 1] === "--reporter") typed.push(word);
    else if (word.startsWith("--reporter=")) typed.push(word.slice("--reporter=".length));
    else others.add(realPathOf(word));
  }
  const readsProject = typed.length === 0 && command?.name !== "report";
  for (const reporter of readsProject ? await reportersOfProject() : typed) {
    const file = /=(.+)/s.exec(reporter)?.[1];
    // `marble report` may be told to write over a report that it was to read.
    if (file !== undefined && !others.has(realPathOf(file))) empty(file);
  }
}

function empty(file: string): void {
  try {
    if (statSync(file).isFile()) truncateSync(file);
  } catch {
    // It is not there, or no run could have written it. The usage error is what needs saying.
  }
}
