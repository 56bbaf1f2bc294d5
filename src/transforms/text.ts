import type { Random } from "../definition/context.js";
import type { Transform } from "../definition/types/transform.js";
import { BOM, interleave, mapLines, newlineOf, TEXT } from "./making/lines.js";
import { byAmount, changing, wrongArgument } from "./making/transform.js";

const upTo =
  (most: number) =>
  (random: Random): number =>
    random.int(1, most);

export function upperCase(): Transform<string, void> {
  return changing("text.upperCase", TEXT, (text) => text.toUpperCase());
}

export function lowerCase(): Transform<string, void> {
  return changing("text.lowerCase", TEXT, (text) => text.toLowerCase());
}

/** Ends every line with CR LF. */
export function crlf(): Transform<string, void> {
  return changing("text.crlf", TEXT, (text) => text.replace(/\r?\n/g, "\r\n"));
}

/** Adds a byte order mark, or removes the one that is there. */
export function bom(): Transform<string, void> {
  return changing("text.bom", TEXT, (text) => (text.startsWith(BOM) ? text.slice(1) : BOM + text));
}

/** Ends the last line with a newline, or removes the one that is there unless that line is empty. */
export function finalNewline(): Transform<string, void> {
  return changing("text.finalNewline", TEXT, (text) =>
    text.endsWith("\n") ? text.replace(/(?<=[^\r\n])\r?\n$/, "") : text + newlineOf(text),
  );
}

/** Puts 1 to 12 empty lines before, between and after the lines. Returns how many. */
export function blankLines(): Transform<string, number> {
  return byAmount("text.blankLines", TEXT, upTo(12), (text, count) =>
    interleave(text, Array<string>(count).fill("")),
  );
}

/** Puts 1 to 4 spaces at the end of every line. Returns how many. */
export function trailingSpace(): Transform<string, number> {
  return byAmount("text.trailingSpace", TEXT, upTo(4), (text, count) =>
    mapLines(text, (line) => line + " ".repeat(count)),
  );
}

/** Writes a tab for every space. */
export function tabs(): Transform<string, void> {
  return changing("text.tabs", TEXT, (text) => text.replaceAll(" ", "\t"));
}

/** Writes 2 to 4 spaces for every space, so indentation keeps its proportions. Returns how many. */
export function widenSpaces(): Transform<string, number> {
  return byAmount(
    "text.widenSpaces",
    TEXT,
    (random) => random.int(2, 4),
    (text, count) => text.replaceAll(" ", " ".repeat(count)),
  );
}

/** Puts 1 to 8 spaces at the start of every line. Returns how many. */
export function indent(): Transform<string, number> {
  return byAmount("text.indent", TEXT, upTo(8), (text, count) =>
    mapLines(text, (line) => " ".repeat(count) + line),
  );
}

/** Puts a line with a comment before, between and after the lines. `end` closes it, as `-->` does. */
export function comments(marker: string, end?: string): Transform<string, void> {
  if (typeof marker !== "string" || marker === "") {
    throw wrongArgument("text.comments", 'the marker that starts a comment, such as "#"', marker);
  }
  const comment = end === undefined ? `${marker} note` : `${marker} note ${end}`;
  return changing("text.comments", TEXT, (text) => interleave(text, [comment]));
}

/** Decomposes characters, so that "é" becomes "e" and a combining accent. */
export function nfd(): Transform<string, void> {
  return changing("text.nfd", TEXT, (text) => text.normalize("NFD"));
}
