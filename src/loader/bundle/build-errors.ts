import { resolve } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import type { Location, Message } from "esbuild";
import { UsageError } from "../../definition/errors.js";
import type { ErrorReport, StackFrame } from "../../report/outcome.js";
import { shownPath } from "../paths.js";
import { codeAround, withoutPrefix } from "../source-maps/source-text.js";
import { VIRTUAL, type Build } from "./build.js";

const MAX_ERRORS = 5;

/** Throws `UsageError` if the fault is in `--import`, and so in no one test file. */
export function reportBuildErrors(messages: Message[], build: Build): ErrorReport[] {
  return messages.slice(0, MAX_ERRORS).map(({ text, location }) => {
    const isUnresolved = text.startsWith("Could not resolve");
    if (location === null) return { text, frames: [] };
    if (!location.file.startsWith(`${VIRTUAL}:`)) {
      const fix = isUnresolved ? ". Check the path, or install the package." : "";
      const at = savedPlace(location, build);
      const code = codeAround(resolve(build.cwd, at.file), at);
      return { text: text + fix, frames: [at], ...(code && { code }) };
    }
    if (!isUnresolved) return { text, frames: [] };
    const module = location.file.includes(":set-up:")
      ? build.imports[location.line - 1]
      : undefined;
    if (module === undefined) return { text: "The file is gone, or is a broken link.", frames: [] };
    throw new UsageError(`--import cannot find "${module}". Give a file or an installed package.`);
  });
}

/** The place in the file as it was saved, for one in the text that esbuild was given. */
export function savedPlace({ file, line, column, lineText }: Location, build: Build): StackFrame {
  const path = resolve(build.cwd, file);
  // esbuild counts bytes from 0; editors count characters from 1.
  if (lineText !== "") column = Buffer.from(lineText).subarray(0, column).toString().length;
  const map = build.maps.get(path);
  const found = map && originalPositionFor(new TraceMap(map), { line, column });
  if (found && found.line !== null) ({ line, column } = found);
  return { file: shownPath(build.cwd, path), line, column: withoutPrefix(path, line, column + 1) };
}
