import type { ErrorReport, StackFrame } from "../../report/outcome.js";
import { prefixOf } from "../bundle/file-scope.js";
import { readText } from "../decode.js";

const CONTEXT_LINES = 2;
const MAX_WIDTH = 200;

export const splitLines = (text: string): string[] => text.split(/\r\n|[\n\r\u2028\u2029]/);

/** The text of a source file; empty if it can no longer be read. */
export function readSource(path: string): string {
  try {
    return readText(path);
  } catch {
    return "";
  }
}

/** The column in the file as it was saved, for one in the file as it was bundled. */
export function withoutPrefix(path: string, line: number, column: number): number {
  if (line > 1 || path.endsWith(".json")) return column;
  return Math.max(1, column - prefixOf(path, readSource(path)).length);
}

/** The lines around a place. Minified code gives none. */
export function codeAround(path: string, at: StackFrame): ErrorReport["code"] {
  const text = readSource(path);
  const all = splitLines(text);
  if (text === "" || at.line > all.length || at.column > MAX_WIDTH) return undefined;
  const first = Math.max(1, at.line - CONTEXT_LINES);
  const lines = all
    .slice(first - 1, at.line + CONTEXT_LINES)
    .map((it, offset) => ({ line: first + offset, text: it.slice(0, MAX_WIDTH) }));
  while (lines.at(-1)!.text === "" && lines.at(-1)!.line > at.line) lines.pop();
  return { at, lines };
}
