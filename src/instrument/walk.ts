import type { Node } from "@babel/types";

export type { Node };

/** `ancestors` ends with the node's parent, and is only good during the call. */
export type Visitor = (node: Node, ancestors: readonly Node[]) => "skip" | void;

/** Syntax that is erased, or that the bundler works out by itself. */
const NEVER_RUNS =
  /^TS(?:Type(?!Assertion)|Interface|Declare|Enum|IndexSignature|ExpressionWithTypeArguments)/;
const NOT_CODE = new Set(["loc", "extra", "leadingComments", "innerComments", "trailingComments"]);

/** Visits the code that runs, parents first. A visitor returns "skip" to leave out a node's children. */
export function walk(root: Node, visit: Visitor): void {
  const ancestors: Node[] = [];
  // A list of its own, since a long chain of `+` or `else if` would overflow the stack.
  const pending = [{ node: root, depth: 0 }];
  for (let next; (next = pending.pop());) {
    const { node, depth } = next;
    ancestors.length = depth;
    if (NEVER_RUNS.test(node.type) || ("declare" in node && node.declare)) continue;
    if (visit(node, ancestors) === "skip") continue;
    ancestors.push(node);
    for (const child of childrenOf(node).reverse()) pending.push({ node: child, depth: depth + 1 });
  }
}

function childrenOf(node: Node): Node[] {
  return Object.entries(node).flatMap(([key, value]: [string, unknown]) =>
    NOT_CODE.has(key) || typeof value !== "object" ? [] : [value].flat().filter(isNode),
  );
}

const isNode = (value: unknown): value is Node =>
  typeof (value as Partial<Node> | null)?.type === "string";
