import type { Kind } from "./transform.js";

export const TEXT: Kind<string> = {
  wants: "a string",
  fits: (value) => typeof value === "string",
};

export const BOM = "\uFEFF";

/** Changes a text but for its byte order mark, which must stay first. */
export function afterBom(text: string, change: (rest: string) => string): string {
  return text.startsWith(BOM) ? BOM + change(text.slice(1)) : change(text);
}

/** The line ending that the text uses, so that new lines can use it too. */
export const newlineOf = (text: string): string => /\r?\n/.exec(text)?.[0] ?? "\n";

/** Changes every line, without its ending. What follows a final newline is not a line. */
export function mapLines(text: string, change: (line: string) => string): string {
  return afterBom(text, (rest) =>
    rest
      .split(/(?<=\n)/)
      .map((line) => {
        const ending = /\r?\n$/.exec(line)?.[0] ?? "";
        return change(line.slice(0, line.length - ending.length)) + ending;
      })
      .join(""),
  );
}

/** Puts these whole lines before, between and after the lines of the text. */
export function interleave(text: string, lines: string[]): string {
  const newline = newlineOf(text);
  const extra = lines.map((line) => line + newline).join("");
  return mapLines(text, (line) => extra + line) + (text.endsWith("\n") ? "" : newline) + extra;
}
