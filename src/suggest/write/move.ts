import { dirname, resolve } from "node:path";
import type MagicString from "magic-string";
import { walk, type Node } from "../../instrument/walk.js";
import { shownPath } from "../../loader/paths.js";
import { quote } from "../../values/print/escape.js";
import type { DraftFile } from "./draft-file.js";

const RELATIVE = /^\.\.?(?:\/|$)/;

/** Makes the relative imports of a file work from the folder of `target`. */
export function moveImports(file: DraftFile, target: string, edited: MagicString): void {
  const [from, to] = [dirname(file.path), dirname(target)];
  const move = (node: Node): void => {
    const literal = specifierOf(node);
    if (literal?.type !== "StringLiteral" || !RELATIVE.test(literal.value)) return;
    const path = shownPath(to, resolve(from, literal.value)) || ".";
    edited.overwrite(literal.start!, literal.end!, quote(RELATIVE.test(path) ? path : `./${path}`));
  };
  if (from !== to) for (const statement of file.statements) walk(statement, move);
}

/** What names a file in `import`, `export … from`, `require(…)` or `new URL(…, import.meta.url)`. */
function specifierOf(node: Node): Node | null | undefined {
  if ("source" in node) return node.source;
  if (node.type !== "CallExpression" && node.type !== "NewExpression") return undefined;
  const {
    callee,
    arguments: [first, second],
  } = node;
  const name = callee.type === "Identifier" ? callee.name : callee.type;
  const isOwnUrl =
    name === "URL" && second?.type === "MemberExpression" && second.object.type === "MetaProperty";
  return isOwnUrl || name === "Import" || name === "require" ? first : undefined;
}
