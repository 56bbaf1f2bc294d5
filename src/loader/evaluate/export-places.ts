import { blankLiterals } from "../../values/inspect/blank-literals.js";
import { splitLines } from "../source-maps/source-text.js";

const WORD = String.raw`[$\w\u0080-\uffff]`;
const DECLARE = String.raw`(?:const|let|var|(?:abstract\s+)?class|(?:async\s+)?function)\s+`;
const DECLARED_EXPORT = new RegExp(
  String.raw`\bexport\s+(?:(default)\b|${DECLARE}(${WORD}+))`,
  "g",
);

export interface ExportPlace {
  name: string;
  line: number;
}

/** Puts exports in source order, each with its line. A module lists them alphabetically. */
export function placeExports(names: string[], source: string): ExportPlace[] {
  const code = blankLiterals(source);
  const declared = new Map<string, number>();
  for (const match of code.matchAll(DECLARED_EXPORT))
    declared.set(match[1] ?? match[2]!, match.index);
  const offsets = names.map((name) => ({ name, offset: declared.get(name) ?? search(name, code) }));
  let [line, counted] = [1, 0];
  return offsets
    .sort((a, b) => a.offset - b.offset)
    .map(({ name, offset }) => {
      line += splitLines(code.slice(counted, offset)).length - 1;
      counted = offset;
      return { name, line };
    });
}

/** Finds an export that is listed, destructured, assigned to `exports` or passed on. */
function search(name: string, code: string): number {
  const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const whole = (text: string): string => `(?<!${WORD})${escape(text)}(?!${WORD})`;
  const local = new RegExp(String.raw`\bexport\s*\{[^}]*?(${WORD}+)\s+as\s+${whole(name)}`).exec(
    code,
  )?.[1];
  const patterns = [
    `^(?:export\\s+)?${DECLARE}${whole(local ?? name)}`,
    `(?<=\\bexport\\s*\\{[^}]*)${whole(name)}`,
    `\\bexports\\.${whole(name)}`,
    whole(name),
    String.raw`\bexport\s*\*|\bmodule\.exports\b`,
  ];
  for (const pattern of patterns) {
    const offset = code.search(new RegExp(pattern, "m"));
    if (offset >= 0) return offset;
  }
  return 0;
}
