import type MagicString from "magic-string";
import { MUTANT_SWITCH } from "../count-branches.js";
import type { Node } from "../walk.js";
import { missingTestOf } from "./control-flow.js";

/** Text to put around a part of the module. */
interface Wrapper {
  start: number;
  end: number;
  before: string;
  after: string;
}

/** `__marble` is missing in a function that was sent to a worker or a browser as text. */
const isOn = (key: number): string => `(${MUTANT_SWITCH}.isOn(${key}))`;

/** Writes into a module the choice between each mutant and the original code. */
export class Switches {
  private readonly wrappers: Wrapper[] = [];
  /** For each expression, the start of a conditional that ends with the original. */
  private readonly choices = new Map<Node, string>();
  /** Where a statement starts right after another, which may lack its semicolon. */
  private readonly statementStarts = new Set<number>();

  constructor(private readonly text: string) {}

  add(key: number, node: Node, ancestors: readonly Node[], replacement: string): void {
    const { text } = this;
    if (node.type === "BlockStatement") {
      // A function keeps its directives, and the declarations that its parameters can see.
      if ("params" in ancestors.at(-1)!) this.wrap(node.body, `;if(${isOn(key)})return;`, "");
      else this.wrap([node], `{if(!${isOn(key)})`, "}");
    } else if (node.type === "SwitchCase") this.wrap(node.consequent, `if(!${isOn(key)}){`, "}");
    else if (node.type === "ForStatement") {
      const at = missingTestOf(node, text);
      this.wrappers.push({ start: at, end: node.end!, before: `!${isOn(key)}`, after: "" });
    } else if (node.type === "ArrowFunctionExpression") {
      // Inside the function, so that it keeps its name.
      this.choose(key, node.body, "undefined");
    } else {
      const site = siteOf(node, ancestors);
      const [before, after] = [
        text.slice(site.start!, node.start!),
        text.slice(node.end!, site.end!),
      ];
      this.choose(key, site, before + replacement + after);
      const at = ancestors.findLastIndex(({ type }) => type === "ExpressionStatement");
      const isInList = /^(?:Program|SwitchCase)|Block/.test(ancestors[at - 1]?.type ?? "");
      if (isInList) this.statementStarts.add(ancestors[at]!.start!);
    }
  }

  writeTo(edited: MagicString): void {
    const semicolons = new Set(this.statementStarts);
    const expressions = [...this.choices].map(([{ start, end }, choice]) => {
      return { start: start!, end: end!, before: `(${choice}(`, after: "))" };
    });
    // What is added later goes further inside, so the widest come first, and statements among equals.
    const all = [...this.wrappers, ...expressions].sort(
      (a, b) => a.start - b.start || b.end - a.end,
    );
    for (const { start, end, before, after } of all) {
      const needsSemicolon = before.startsWith("(") && semicolons.delete(start);
      edited.appendRight(start, (needsSemicolon ? ";" : "") + before).prependLeft(end, after);
    }
  }

  private wrap(nodes: Node[], before: string, after: string): void {
    this.wrappers.push({ start: nodes[0]!.start!, end: nodes.at(-1)!.end!, before, after });
  }

  private choose(key: number, site: Node, mutated: string): void {
    this.choices.set(site, `${this.choices.get(site) ?? ""}${isOn(key)}?(${mutated}):`);
  }
}

/** The smallest expression around a node that means the same as the branch of a conditional. */
function siteOf(node: Node, ancestors: readonly Node[]): Node {
  let site = node;
  for (let at = ancestors.length - 1; isTiedTo(ancestors[at]!, site); at--) site = ancestors[at]!;
  return site;
}

/** A chain with `?.` stops as a whole, a method needs its `this`, and a tag needs its template. */
function isTiedTo(parent: Node, node: Node): boolean {
  if (parent.type === "TaggedTemplateExpression") return true;
  if (!/^(?:Optional|TSNonNull|MemberExpression)/.test(node.type)) return false;
  if (parent.type === "UnaryExpression") return parent.operator === "delete";
  const first = "object" in parent ? parent.object : "callee" in parent && parent.callee;
  if (parent.type === "MemberExpression" && node.extra?.parenthesized) return false;
  return parent.type === "TSNonNullExpression" || first === node;
}
