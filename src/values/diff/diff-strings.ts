import { quote } from "../print/escape.js";
import { characterBoundary, groupDigits, quotablePrefix } from "../print/text.js";

const WINDOW_WIDTH = 72;
const CONTEXT_BEFORE = 24;
/** A clean-up makes several copies of its text, so longer strings get no hint from one. */
const MAX_CLEANED_LENGTH = 1 << 20;
const BLOCK_LENGTH = 4096;

/** Each hint applies if the strings are equal after its clean-up. The most specific come first. */
const INVISIBLE_DIFFERENCES: [hint: string, cleanUp: (text: string) => string][] = [
  ["only a byte order mark (BOM) differs", (text) => text.replace(/^\ufeff/, "")],
  ["only the line endings differ (CRLF and LF)", (text) => text.replaceAll("\r\n", "\n")],
  ["only the final newline differs", (text) => text.replace(/\r?\n$/, "")],
  ["only a carriage return (CR) differs", (text) => text.replaceAll("\r", "")],
  ["only the line endings differ (CR and LF)", (text) => text.replace(/\r\n?/g, "\n")],
  // Matching from the start of a run only keeps a long run of spaces linear.
  ["only trailing space differs", (text) => text.replace(/(?<![ \t])[ \t]+(?=\r?\n|$)/g, "")],
  ["only the Unicode normalization differs (NFC and NFD)", (text) => text.normalize("NFC")],
  [
    "only invisible characters differ",
    (text) => text.replace(/\p{Default_Ignorable_Code_Point}/gu, ""),
  ],
  ["only white space differs", (text) => text.replace(/\s/g, "")],
];

export interface StringDifference {
  expected: string;
  actual: string;
  hint?: string;
}

/** Shows two unequal strings whole if they are short, and otherwise round the first difference. */
export function diffStrings(expected: string, actual: string): StringDifference {
  let offset = commonLength(expected, actual);
  offset = Math.min(characterBoundary(expected, offset), characterBoundary(actual, offset));

  const hint = hintFor(expected, actual, offset);
  if (isShort(expected) && isShort(actual)) {
    return { expected: quote(expected), actual: quote(actual), hint };
  }

  const isMultiLine = expected.includes("\n") || actual.includes("\n");
  const place = isMultiLine ? lineAndColumn(expected, offset) : `offset ${groupDigits(offset)}`;
  const start = windowStart(expected, offset);
  return {
    expected: windowOn(expected, start),
    actual: windowOn(actual, start),
    hint: `first difference at ${place}${hint ? `; ${hint}` : ""}`,
  };
}

function commonLength(a: string, b: string): number {
  let at = 0;
  for (const step of [BLOCK_LENGTH, 1]) {
    while (at + step <= a.length && a.slice(at, at + step) === b.slice(at, at + step)) at += step;
  }
  return at;
}

function isShort(text: string): boolean {
  return !text.slice(0, -1).includes("\n") && quotablePrefix(text, WINDOW_WIDTH) === text;
}

function hintFor(expected: string, actual: string, offset: number): string | undefined {
  const found =
    Math.max(expected.length, actual.length) <= MAX_CLEANED_LENGTH &&
    INVISIBLE_DIFFERENCES.find(([, cleanUp]) => cleanUp(expected) === cleanUp(actual));
  if (found) return found[0];

  // Letters of different scripts can look exactly alike.
  const left = expected.codePointAt(offset);
  const right = actual.codePointAt(offset);
  if (left === undefined || right === undefined || Math.max(left, right) < 0x80) return undefined;
  return `${codePointName(left)} became ${codePointName(right)}`;
}

function codePointName(codePoint: number): string {
  return `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`;
}

function lineAndColumn(text: string, offset: number): string {
  let line = 1;
  let lineStart = 0;
  for (let end; (end = text.indexOf("\n", lineStart)) >= 0 && end < offset; line++) {
    lineStart = end + 1;
  }
  return `line ${groupDigits(line)}, column ${groupDigits(offset - lineStart + 1)}`;
}

/** Escapes widen the text, and must not push the difference out of the window. */
function windowStart(text: string, offset: number): number {
  for (let context = CONTEXT_BEFORE; ; context--) {
    const start = characterBoundary(text, Math.max(0, offset - context));
    if (quote(text.slice(start, offset)).length <= WINDOW_WIDTH / 2) return start;
  }
}

function windowOn(text: string, start: number): string {
  const shown = quotablePrefix(text.slice(start), WINDOW_WIDTH);
  return `${start > 0 ? "…" : ""}${quote(shown)}${start + shown.length < text.length ? "…" : ""}`;
}
