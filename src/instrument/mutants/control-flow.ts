import { walk, type Node } from "../walk.js";
import { nextToken, textOf, type Mutator } from "./mutator.js";
import { isComparison } from "./operators.js";

export const ConditionalExpression: Mutator = (node, text, ancestors) => {
  const parent = ancestors.at(-1)!;
  if (node.type === "SwitchCase") return emptiedCase(node, text, parent);
  if (node.type === "ForStatement" && !node.test) {
    const at = missingTestOf(node, text);
    return [`${text.slice(node.start!, at)} false${text.slice(at, node.end!)}`];
  }
  if ("test" in parent && parent.test === node && parent.type.endsWith("Statement")) {
    return parent.type === "IfStatement" ? ["true", "false"] : ["false"];
  }
  const isLogical = node.type === "LogicalExpression" && node.operator !== "??";
  if (!isLogical && !isComparison(node)) return undefined;
  // The other value would decide the parent, which has that mutant already.
  const outer = parent.type === "LogicalExpression" ? parent.operator : undefined;
  return outer === "||" ? ["false"] : outer === "&&" ? ["true"] : ["true", "false"];
};

/** Where the test of `for (…;;…)` would be. */
export function missingTestOf(node: Node & { type: "ForStatement" }, text: string): number {
  const afterInit = node.init?.end ?? nextToken(text, node.start! + "for".length) + 1;
  return nextToken(text, afterInit) + 1;
}

function emptiedCase(node: Node & { type: "SwitchCase" }, text: string, parent: Node): string[] {
  const [first] = node.consequent;
  if (first === undefined) return [];
  // The switch puts the statements in a block, which would hide their names from the other cases.
  const others = text.slice(parent.start!, node.start!) + text.slice(node.end!, parent.end!);
  const words = new Set(node.consequent.some(isDeclaration) ? others.match(/[\w$]+/g) : []);
  const isShared = node.consequent.flatMap(namesDeclaredBy).some((name) => words.has(name));
  return isShared ? [] : [text.slice(node.start!, first.start!).trimEnd()];
}

const isDeclaration = ({ type }: Node): boolean => type.endsWith("Declaration");

function namesDeclaredBy(statement: Node): string[] {
  const isVariable = statement.type === "VariableDeclaration";
  const names: string[] = [];
  for (const it of isVariable ? statement.declarations : [statement]) {
    if (!("id" in it) || !it.id) continue;
    walk(it.id, (node) => {
      if (node.type === "Identifier") names.push(node.name);
    });
  }
  return names;
}

export const BlockStatement: Mutator = (node, text, ancestors) =>
  node.type === "BlockStatement" && node.body.length > 0 && !mustCallSuper(node, text, ancestors)
    ? ["{}"]
    : undefined;

/** TypeScript refuses an empty constructor in a subclass that has fields to set. */
function mustCallSuper(block: Node, text: string, ancestors: readonly Node[]): boolean {
  const [members, method] = ancestors.slice(-2);
  if (members?.type !== "ClassBody" || method?.type !== "ClassMethod") return false;
  const setsFields =
    method.params.some(({ type }) => type === "TSParameterProperty") ||
    members.body.some((it) => it.type === "ClassProperty" && it.value);
  return setsFields && /\bsuper\s*\(/.test(textOf(block, text));
}

export const ArrowFunction: Mutator = (node, text) => {
  if (node.type !== "ArrowFunctionExpression" || node.body.type === "BlockStatement") return [];
  if (textOf(node.body, text) === "undefined") return undefined;
  return [`${node.async ? "async " : ""}() => undefined`];
};
