// Breaks long lines as a formatter would, so that the file reads well without one.

import { blankLiterals } from "../../values/inspect/blank-literals.js";
import { escapeControls } from "../../values/print/escape.js";

const WIDTH = 98;

/** A member of a test, without the indentation of its first line. */
export function layOut(member: string): string {
  const code = blankLiterals(member);
  const body = /function \([^)]*\) \{ (.*) \}\)[,;]$/d.exec(code)?.indices![1];
  if (body !== undefined) {
    return `${member.slice(0, body[0] - 1)}\n    ${member.slice(...body)}\n ${member.slice(body[1])}`;
  }
  if (member.length <= WIDTH) return member;
  // An object that an arrow returns gets a line for each field, and a call one for each argument.
  const list = /^(.*? => \(\{ |\w+(?::| =) (?:by\(|\{ ))(.*?)( \}\)| \}|\))[,;]$/d.exec(code);
  if (list === null) return member.replace(" => ", " =>\n    ");
  const [start, end] = list.indices![2]!;
  const items = splitAtCommas(member.slice(start, end), code.slice(start, end));
  const lines = items.map((item) => `    ${item},\n`).join("");
  return `${member.slice(0, start).trimEnd()}\n${lines}  ${member.slice(end).trimStart()}`;
}

function splitAtCommas(text: string, code: string): string[] {
  const items: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: mark, index } of code.matchAll(/[,()[\]{}]/g)) {
    if (mark !== ",") depth += "([{".includes(mark) ? 1 : -1;
    else if (depth === 0) [items[items.length], start] = [text.slice(start, index), index + 2];
  }
  return [...items, text.slice(start)];
}

export function commentLines(sentence: string): string[] {
  const lines = escapeControls(sentence).match(
    new RegExp(`\\S.{0,${WIDTH - 4}}(?= |$)|\\S+`, "g"),
  )!;
  return lines.map((line) => `// ${line}`);
}

export function importCode(specifiers: string[], module: string): string {
  const line = `import { ${specifiers.join(", ")} } from "${module}";`;
  if (line.length <= WIDTH) return line;
  return `import {\n${specifiers.map((it) => `  ${it},\n`).join("")}} from "${module}";`;
}
