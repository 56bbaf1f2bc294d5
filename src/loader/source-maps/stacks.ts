import { isAbsolute, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { parseFrame, reportError } from "../../report/error-report.js";
import type { ErrorReport, StackFrame } from "../../report/outcome.js";
import { OWN_FOLDER, shownPath } from "../paths.js";
import { Script } from "./script.js";
import { codeAround } from "./source-text.js";

/** Node's default of 10 can be used up by a library before the stack reaches the user's code. */
const STACK_DEPTH = 50;

/** Makes the stacks that tests print themselves point at source files too. */
export function mapAllStacks(): void {
  Error.stackTraceLimit = Math.max(Error.stackTraceLimit, STACK_DEPTH);
  const format = Error.prepareStackTrace?.bind(Error);
  if (format === undefined) return;
  Error.prepareStackTrace = (error, sites) => {
    const stack: unknown = format(error, sites);
    return typeof stack === "string" ? stack.replace(/^ +at .*$/gm, mapLine) : stack;
  };
}

function mapLine(text: string): string {
  const frame = parseFrame(text);
  const place = frame && Script.byName.get(frame.file)?.placeOf(frame.line, frame.column);
  if (!frame || !place) return text;
  const { path, line, column } = place;
  return text.replace(
    `${frame.file}:${frame.line}:${frame.column}`,
    () => `${path}:${line}:${column}`,
  );
}

/** What was thrown, with the user's frames alone, and the code around the first of their own. */
export function describeError(thrown: unknown, cwd: string): ErrorReport {
  const { text, frames } = reportError(thrown, inSource);
  const shown = frames.map((frame) => ({ ...frame, file: shownPath(cwd, frame.file) }));
  const own = shown.findIndex(({ file }) => !file.split("/").includes("node_modules"));
  const code = own < 0 ? undefined : codeAround(frames[own]!.file, shown[own]!);
  return { text, frames: shown, ...(code && { code }) };
}

function inSource(frame: StackFrame): StackFrame | undefined {
  const file = frame.file.startsWith("file:") ? fileURLToPath(frame.file) : frame.file;
  if (!isAbsolute(file) || file.startsWith(OWN_FOLDER + sep) || file.endsWith(".pnp.cjs"))
    return undefined;
  const script = Script.byName.get(file);
  const place = script ? script.placeOf(frame.line, frame.column) : { ...frame, path: file };
  if (place === undefined) return undefined;
  // These names are those of the bundle's own wrappers.
  const name = frame.name?.replace(/^Object\.| \[as .*\]$/g, "");
  const isNamed =
    name !== undefined && !/module\.exports$|^<anonymous>$|\/|\.[cm]?[jt]sx?$/.test(name);
  return { ...(isNamed && { name }), file: place.path, line: place.line, column: place.column };
}
