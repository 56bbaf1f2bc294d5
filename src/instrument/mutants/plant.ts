import MagicString from "magic-string";
import type { CodeChange } from "../../report/mutation.js";
import { parseModule, type Syntax } from "../parse.js";
import { walk, type Node } from "../walk.js";
import { exemptionsIn } from "./exemptions.js";
import { MUTATORS } from "./mutators.js";
import { Switches } from "./switches.js";

export interface Planted extends CodeChange {
  /** What the module asks `__marble.mutants.isOn` about. */
  key: number;
  /** Where it starts in the text. */
  offset: number;
  /** Present if a comment exempts the mutant, with the reason that it gives. */
  exemption?: string;
}

export interface PlantedModule {
  text: string;
  map: string;
  mutants: Planted[];
}

/** Puts all mutants into a module, each behind a switch. Undefined if it cannot be parsed. */
export function plantMutants(
  text: string,
  syntax: Syntax,
  firstKey = 0,
): PlantedModule | undefined {
  const parsed = parseModule(text, syntax);
  if (parsed === undefined) return undefined;
  const exemptionOf = exemptionsIn(parsed, text);
  const switches = new Switches(text);
  const mutants: Planted[] = [];
  walk(parsed.program, (node, ancestors) => {
    if (node.type === "Program") return undefined;
    if (isOffLimits(node)) return "skip";
    for (const [mutator, mutate] of Object.entries(MUTATORS)) {
      for (const replacement of mutate(node, text, ancestors) ?? []) {
        if (replacement === text.slice(node.start!, node.end!)) continue;
        const key = firstKey + mutants.length;
        const exemption = exemptionOf(node.start!, mutator);
        const location = locationOf(node);
        mutants.push({ key, offset: node.start!, mutator, location, replacement, exemption });
        if (exemption === undefined) switches.add(key, node, ancestors, replacement);
      }
    }
    return undefined;
  });
  const edited = new MagicString(text);
  switches.writeTo(edited);
  const map = edited.generateMap({ source: "module", hires: "boundary" }).toString();
  return { text: edited.toString(), map, mutants };
}

/** The bundler must be able to read what is imported. Decorators are left out as Stryker does. */
function isOffLimits(node: Node): boolean {
  if (node.type !== "CallExpression") return /^(?:Import|TSImport|Decorator)/.test(node.type);
  const { callee } = node;
  return callee.type === "Import" || (callee.type === "Identifier" && callee.name === "require");
}

function locationOf({ loc }: Node): CodeChange["location"] {
  const { start, end } = loc!;
  return {
    start: { line: start.line, column: start.column + 1 },
    end: { line: end.line, column: end.column + 1 },
  };
}
