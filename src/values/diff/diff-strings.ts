import { quote } from "../print/escape.js";
import { characterBoundary, groupDigits, quotablePrefix } from "../print/text.js";

const WINDOW_WIDTH = 72;
const CONTEXT_BEFORE = 24;

/** Each hint applies if the strings are equal after its clean-up. The most specific come first. */
const INVISIBLE_DIFFERENCES: [hint: string, cleanUp: (text: string) => string][] = [
  ["only a byte order mark (BOM) differs", (text) => text.replace(/^\ufeff/, "")],
  ["only the line endings differ (CRLF and LF)", (text) => text.replace(/\r\n?/g, "\n")],
  ["only the final newline differs", (text) => text.replace(/\r?\n$/, "")],
  [
    "only trailing space differs",
    (text) =>
      text
        .split("\n")
        .map((line) => line.trimEnd())
        .join("\n"),
  ],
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
  let offset = 0;
  while (offset < expected.length && expected[offset] === actual[offset]) offset++;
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

function isShort(text: string): boolean {
  return !text.slice(0, -1).includes("\n") && quotablePrefix(text, WINDOW_WIDTH) === text;
}

function hintFor(expected: string, actual: string, offset: number): string | undefined {
  const found = INVISIBLE_DIFFERENCES.find(([, cleanUp]) => cleanUp(expected) === cleanUp(actual));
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
  const lines = text.slice(0, offset).split("\n");
  return `line ${groupDigits(lines.length)}, column ${groupDigits(lines.at(-1)!.length + 1)}`;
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
