import type { CodeChange, Mutation } from "../report/mutation.js";
import { clip } from "../values/print/text.js";

/** What JavaScript counts as the end of a line. */
const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;
const MOST_LINES = 3;
const WIDTH = 120;
/** How much of a long line is kept in front of the change. */
const LEAD = 40;

export function linesByFile({ files }: Mutation): Map<string, string[]> {
  return new Map(files.map(({ file, source }) => [file, source.split(LINE_BREAK)]));
}

/** The lines that a mutant changes, before and after, short enough to show. */
export function changedLines(
  { location: { start, end }, replacement }: CodeChange,
  lines: readonly string[],
): { line: number; before: string[]; after: string[] } {
  const before = lines.slice(start.line - 1, end.line);
  const [head, tail] = [
    before[0]?.slice(0, start.column - 1),
    before.at(-1)?.slice(end.column - 1),
  ];
  const after = `${head ?? ""}${replacement}${tail ?? ""}`.split(LINE_BREAK);
  const canDrop = (at: number): boolean =>
    before.length > 1 && after.length > 1 && before.at(at) === after.at(at);
  let line = start.line;
  for (; canDrop(0); line++) for (const side of [before, after]) side.shift();
  while (canDrop(-1)) for (const side of [before, after]) side.pop();

  const [first = ""] = before;
  let same = 0;
  while (same < first.length && first[same] === after[0]![same]) same++;
  const indent = first.length - first.trimStart().length;
  const cut = same - indent > WIDTH - LEAD ? same - LEAD : 0;
  const shown = (side: string[]): string[] => [
    ...side.slice(0, MOST_LINES).map((text, at) => {
      const trimmed = text.slice(Math.min(indent, text.length - text.trimStart().length));
      return clip(at === 0 && cut > 0 ? `…${text.slice(cut)}` : trimmed, WIDTH).replaceAll(
        "\t",
        "  ",
      );
    }),
    ...(side.length > MOST_LINES ? ["…"] : []),
  ];
  return { line, before: shown(before), after: shown(after) };
}
