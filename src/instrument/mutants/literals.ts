import type { Node } from "../walk.js";
import { textOf, type Mutator } from "./mutator.js";

const FILLING = "Marble was here";

export const BooleanLiteral: Mutator = (node, text) => {
  if (node.type === "BooleanLiteral") return [String(!node.value)];
  const isNegation = node.type === "UnaryExpression" && node.operator === "!";
  return isNegation ? [textOf(node, text).slice(1)] : undefined;
};

export const StringLiteral: Mutator = (node, _text, ancestors) => {
  const isEmpty = node.end! - node.start! === 2;
  if (node.type === "TemplateLiteral") return [isEmpty ? `\`${FILLING}\`` : "``"];
  if (node.type !== "StringLiteral" || isName(node, ancestors.at(-1)!)) return undefined;
  return [isEmpty ? `"${FILLING}"` : '""'];
};

/** Whether a string names or describes something, and is no value. */
function isName(node: Node, parent: Node): boolean {
  if ("key" in parent && parent.key === node) return true;
  if (parent.type === "CallExpression") return isCalled(parent.callee, "Symbol");
  return /^(?:JSXAttribute|ExpressionStatement|Export(?!DefaultDeclaration)|TS\w*Module)/.test(
    parent.type,
  );
}

const isCalled = (node: Node, name: string): boolean =>
  node.type === "Identifier" && node.name === name;

export const ArrayDeclaration: Mutator = (node) => {
  if (node.type === "ArrayExpression") return [node.elements.length > 0 ? "[]" : `["${FILLING}"]`];
  const isNew = node.type === "NewExpression";
  if (!(isNew || node.type === "CallExpression") || !isCalled(node.callee, "Array")) return [];
  return [`${isNew ? "new " : ""}Array(${node.arguments.length > 0 ? "" : "[]"})`];
};

export const ObjectLiteral: Mutator = (node) =>
  node.type === "ObjectExpression" && node.properties.length > 0 ? ["{}"] : undefined;

/** An escape, a class, the start of a group, a quantifier, or any one character. */
const PATTERN_PART =
  /\\[pPu]\{[^}]*\}|\\.|\[(?:\\.|[^\]\\])*\]|\(\?<?[=!]|\(\?|(?:[*+?]|\{\d+(?:,\d*)?\})\??|./g;

export const Regex: Mutator = (node) => {
  if (node.type !== "RegExpLiteral") return undefined;
  const { pattern, flags } = node;
  const patterns = [...pattern.matchAll(PATTERN_PART)].flatMap(({ 0: part, index }) =>
    changesOf(part).map((it) => pattern.slice(0, index) + it + pattern.slice(index + part.length)),
  );
  return patterns.filter((it) => isPattern(it, flags)).map((it) => `/${it}/${flags}`);
};

function changesOf(part: string): string[] {
  if (/^(?:[$^*+?]|\{\d)/.test(part)) return [""];
  if (/^\\[dswp]/i.test(part)) return [`\\${otherCase(part[1]!)}${part.slice(2)}`];
  if (/^\(.*[=!]$/.test(part)) return [part.slice(0, -1) + (part.endsWith("=") ? "!" : "=")];
  if (!part.startsWith("[")) return [];
  const inside = [...part.matchAll(/\\./g)].flatMap(({ 0: escape, index }) =>
    changesOf(escape).map((it) => part.slice(0, index) + it + part.slice(index + 2)),
  );
  return [part.startsWith("[^") ? `[${part.slice(2)}` : `[^${part.slice(1)}`, ...inside];
}

const otherCase = (letter: string): string =>
  letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase();

function isPattern(pattern: string, flags: string): boolean {
  try {
    return pattern !== "" && Boolean(new RegExp(pattern, flags));
  } catch {
    return false;
  }
}
