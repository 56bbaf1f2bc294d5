import MagicString from "magic-string";
import { parseModule, type Syntax } from "./parse.js";
import { walk, type Node } from "./walk.js";

const TAKE = "__marble_take";
/** How the switch of a mutant starts. It is no branch of the user's, and is too frequent to count. */
export const MUTANT_SWITCH = 'typeof __marble=="object"&&__marble.mutants';

/** A source rewrite that makes a module count the branches that it takes: see `Counters`. */
export function countBranches(source: {
  text: string;
  loader: string;
}): { text: string; map: string } | undefined {
  const program = parseModule(source.text, source.loader as Syntax)?.program;
  if (program?.body[0] === undefined) return undefined;
  const edited = new MagicString(source.text);
  let branches = 0;
  // The counter is missing in a function that was sent to a worker or a browser as text.
  const count = (): string => `typeof ${TAKE}=="function"&&${TAKE}(${branches++})`;
  // Parents come first, so what is added later goes further inside.
  const wrap = ({ start, end }: Node, before: string, after: string): void =>
    void edited.appendRight(start!, before).prependLeft(end!, after);

  const isSwitch = ({ start }: Node): boolean => source.text.startsWith(MUTANT_SWITCH, start!);
  const countBothWays = (test: Node | null | undefined): void => {
    if (!test || test.type.endsWith("Literal") || isSwitch(test)) return;
    wrap(test, "((", `)?(${count()},true):(${count()},false))`);
  };
  const countEntry = (body: Node | undefined): void => {
    if (body?.type === "BlockStatement") countBefore(body.body[0]);
    else if (body?.type.endsWith("Statement")) wrap(body, `{${count()};`, "}");
    else if (body !== undefined) wrap(body, `(${count()},`, ")");
  };
  const countBefore = (statement: Node | undefined): void => {
    if (statement !== undefined) edited.appendRight(statement.start!, `;${count()};`);
  };

  walk(program, (node) => {
    if ("test" in node && node.type !== "SwitchCase") countBothWays(node.test);
    else if (node.type === "SwitchCase") countBefore(node.consequent[0]);
    else if (node.type === "LogicalExpression" && !isSwitch(node)) countEntry(node.right);
    else if (node.type === "ForOfStatement" || node.type === "ForInStatement")
      countEntry(node.body);
    else if (node.type === "CatchClause" || ("params" in node && "body" in node))
      countEntry(node.body as Node);
  });
  if (branches === 0) return undefined;
  edited.prependRight(program.body[0].start!, `;var ${TAKE}=__marble.counters.add(${branches});`);
  const map = edited.generateMap({ source: "module", hires: "boundary" });
  return { text: edited.toString(), map: map.toString() };
}
