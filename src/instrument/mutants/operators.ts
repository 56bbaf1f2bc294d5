import type { Node } from "../walk.js";
import { nextToken, spliced, textOf, type Mutator } from "./mutator.js";

type Swaps = Record<string, string[]>;
type Infix = Node & { left: Node; right: Node; operator: string };

const ARITHMETIC: Swaps = { "+": ["-"], "-": ["+"], "*": ["/"], "/": ["*"], "%": ["*"] };
const EQUALITY: Swaps = {
  "<": ["<=", ">="],
  "<=": ["<", ">"],
  ">": [">=", "<="],
  ">=": [">", "<"],
  "==": ["!="],
  "!=": ["=="],
  "===": ["!=="],
  "!==": ["==="],
};
const ASSIGNMENT: Swaps = {
  "+=": ["-="],
  "-=": ["+="],
  "*=": ["/="],
  "/=": ["*="],
  "%=": ["*="],
  "<<=": [">>="],
  ">>=": ["<<="],
  "&=": ["|="],
  "|=": ["&="],
};
const LOGICAL_ASSIGNMENT: Swaps = { "&&=": ["||="], "||=": ["&&="], "??=": ["&&="] };
const UNARY: Swaps = { "+": ["-"], "-": ["+"], "~": [""] };

const isText = ({ type }: Node): boolean => type === "StringLiteral" || type === "TemplateLiteral";

export const isComparison = (node: Node): boolean =>
  node.type === "BinaryExpression" && node.operator in EQUALITY;

function swapped(node: Infix, text: string, swaps: Swaps): string[] | undefined {
  const { left, operator } = node;
  return swaps[operator]?.map((other) =>
    spliced(node, text, [nextToken(text, left.end!), operator.length], other),
  );
}

/** A `+` beside a string joins text, and a minus there would only give NaN. */
export const ArithmeticOperator: Mutator = (node, text) => {
  if (node.type !== "BinaryExpression") return undefined;
  const { left, right } = node;
  const joinsText = isText(right) || isText(left.type === "BinaryExpression" ? left.right : left);
  return joinsText ? undefined : swapped(node, text, ARITHMETIC);
};

export const EqualityOperator: Mutator = (node, text) =>
  node.type === "BinaryExpression" ? swapped(node, text, EQUALITY) : undefined;

export const AssignmentOperator: Mutator = (node, text) => {
  if (node.type !== "AssignmentExpression") return undefined;
  const isLogical = node.operator in LOGICAL_ASSIGNMENT;
  if (!isLogical && isText(node.right)) return undefined;
  return swapped(node, text, isLogical ? LOGICAL_ASSIGNMENT : ASSIGNMENT);
};

/** The three operators bind differently, so parentheses keep the operands as they were. */
export const LogicalOperator: Mutator = (node, text, ancestors) => {
  if (node.type !== "LogicalExpression") return undefined;
  const { left, right, operator } = node;
  const isBare = (it: Node): boolean => it.type === "LogicalExpression" && !it.extra?.parenthesized;
  const kept = (it: Node): string => (isBare(it) ? `(${textOf(it, text)})` : textOf(it, text));
  const at = nextToken(text, left.end!);
  const changed = [
    text.slice(node.start!, left.start!) + kept(left) + text.slice(left.end!, at),
    text.slice(at + 2, right.start!) + kept(right) + text.slice(right.end!, node.end!),
  ].join(operator === "&&" ? "||" : "&&");
  return [isBare(node) && ancestors.at(-1)!.type === node.type ? `(${changed})` : changed];
};

export const UnaryOperator: Mutator = (node, text) =>
  node.type === "UnaryExpression"
    ? UNARY[node.operator]?.map((other) => spliced(node, text, [node.start!, 1], other))
    : undefined;

export const UpdateOperator: Mutator = (node, text) => {
  if (node.type !== "UpdateExpression") return undefined;
  const at = node.prefix ? node.start! : node.end! - 2;
  return [spliced(node, text, [at, 2], node.operator === "++" ? "--" : "++")];
};

export const OptionalChaining: Mutator = (node, text) => {
  const isMember = node.type === "OptionalMemberExpression";
  if (!(isMember || node.type === "OptionalCallExpression") || !node.optional) return undefined;
  const at = nextToken(text, (isMember ? node.object : node.callee).end!);
  return [spliced(node, text, [at, 2], isMember && !node.computed ? "." : "")];
};
