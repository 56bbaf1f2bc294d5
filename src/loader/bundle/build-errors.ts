import { resolve } from "node:path";
import type { Location, Message } from "esbuild";
import { UsageError } from "../../definition/errors.js";
import type { ErrorReport } from "../../report/outcome.js";
import { shownPath } from "../paths.js";
import { codeAround, withoutPrefix } from "../source-maps/source-text.js";
import { VIRTUAL, type Project } from "./plugin.js";

const MAX_ERRORS = 5;

/** Throws `UsageError` if the fault is in `--import`, and so in no one test file. */
export function reportBuildErrors(messages: Message[], project: Project): ErrorReport[] {
  return messages.slice(0, MAX_ERRORS).map(({ text, location }) => {
    const isUnresolved = text.startsWith("Could not resolve");
    if (location === null) return { text, frames: [] };
    if (!location.file.startsWith(`${VIRTUAL}:`)) {
      const fix = isUnresolved ? ". Check the path, or install the package." : "";
      return reportAt(location, text + fix, project);
    }
    if (!isUnresolved) return { text, frames: [] };
    const module = location.file.includes(":set-up:")
      ? project.imports[location.line - 1]
      : undefined;
    if (module === undefined) return { text: "The file is gone, or is a broken link.", frames: [] };
    throw new UsageError(`--import cannot find "${module}". Give a file or an installed package.`);
  });
}

function reportAt(
  { file, line, column, lineText }: Location,
  text: string,
  { cwd }: Project,
): ErrorReport {
  const path = resolve(cwd, file);
  // esbuild counts bytes from 0; editors count characters from 1.
  const characters = Buffer.from(lineText).subarray(0, column).toString().length + 1;
  const at = { file: shownPath(cwd, path), line, column: withoutPrefix(path, line, characters) };
  const code = codeAround(path, at);
  return { text, frames: [at], ...(code && { code }) };
}
