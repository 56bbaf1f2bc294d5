import { types } from "node:util";
import { printValue } from "../values/print/print.js";
import type { ErrorReport, StackFrame } from "./outcome.js";

const MAX_FRAMES = 8;
/** A deep library must not crowd out the frame that called it. */
const MAX_LIBRARY_RUN = 3;
const MAX_CAUSES = 4;
const MAX_TEXT = 4000;
const FRAME = /^\s+at (?:async )?(?:(.+?) \((.+):(\d+):(\d+)\)|(.+):(\d+):(\d+))$/;

export function parseFrame(text: string): StackFrame | undefined {
  const match = FRAME.exec(text);
  if (match === null) return undefined;
  const [file, line, column] = match[1] === undefined ? match.slice(5) : match.slice(2);
  const place = { file: file!, line: Number(line), column: Number(column) };
  return match[1] === undefined ? place : { name: match[1], ...place };
}

/** Reads whatever was thrown. `refine` moves a frame to its source, or drops it. */
export function reportError(
  thrown: unknown,
  refine: (frame: StackFrame) => StackFrame | undefined,
): ErrorReport {
  try {
    if (!isError(thrown)) return { text: `Thrown value: ${printValue(thrown)}`, frames: [] };
    const frames: StackFrame[] = [];
    for (const line of String(thrown.stack).split("\n")) {
      const parsed = parseFrame(line);
      const frame = parsed && !/^node:|^eval at /.test(parsed.file) ? refine(parsed) : undefined;
      // A recursion repeats its frames, and would crowd out the rest.
      const isNew = frames.every((it) => it.line !== frame?.line || it.file !== frame.file);
      if (frame === undefined || !isNew) continue;
      const run = [...frames.slice(-MAX_LIBRARY_RUN), frame].filter(isInLibrary);
      if (run.length <= MAX_LIBRARY_RUN && frames.push(frame) === MAX_FRAMES) break;
    }
    return { text: headlineOf(thrown, MAX_CAUSES), frames };
  } catch {
    return { text: "Something was thrown that throws again when it is read.", frames: [] };
  }
}

const isInLibrary = ({ file }: StackFrame): boolean => /\bnode_modules[\\/]/.test(file);

const isError = (value: unknown): value is Error =>
  types.isNativeError(value) || value instanceof Error;

function headlineOf(error: unknown, depth: number): string {
  if (!isError(error)) return printValue(error);
  const whole = Error.prototype.toString.call(error).trimEnd();
  const text = whole.length > MAX_TEXT ? `${whole.slice(0, MAX_TEXT)}…` : whole;
  if (depth === 0) return text;
  const { cause, errors } = error as { cause?: unknown; errors?: unknown };
  const causes = [
    ...(cause === undefined ? [] : [cause]),
    ...(Array.isArray(errors) ? errors : []),
  ];
  const lines = causes.slice(0, 3).map((it) => `\nCaused by: ${headlineOf(it, depth - 1)}`);
  return text + lines.join("");
}
