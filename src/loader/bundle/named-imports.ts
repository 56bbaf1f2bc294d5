import { groupBy } from "../../values/group-by.js";

// To esbuild, a package is a CommonJS module whose exports are unknown, so it reads an imported name
// as a property, and one that is missing as undefined. These edits of its output give imports the
// meaning that they have in Node. They move no mapped code, and tests keep an eye on the patterns.

const CONVERSION = "\nvar __toESM = (mod, isNodeMode, target) => ";
const IMPORT = /^ *(?:var )?(import_[\w$]+) = __toESM\((require_[\w$]+)\(.*;$/gm;
const USE = /\b(import_[\w$]+)\.([\w$]+)/g;
const PASSED_ON = /(?<=^ {2}\S+: \(\) => )[\w$.]+,?$/my;
const MODULE = /^var (require_[\w$]+) = __commonJS\(\{\n *("(?:\\.|[^"\\])*")/gm;

/** Makes a chunk check each name that it imports, and take an ES module's namespace as it is. */
export function withCheckedImports(code: string): string {
  if (!code.includes(CONVERSION)) return code;
  const uses = groupBy(code.matchAll(USE), ([, holder]) => holder);
  const modules = new Map([...code.matchAll(MODULE)].map(([, loader, id]) => [loader, id]));
  return code
    .replace(CONVERSION, "$&__marble.isNamespace(mod) ? mod : ")
    .replace(IMPORT, (line, holder: string, loader: string) => {
      const names = JSON.stringify(neededNames(uses.get(holder) ?? []));
      return `${line} __marble.expectExports(${holder}, ${names}, ${modules.get(loader)});`;
    });
}

/**
 * A name that is only passed on may be that of a type. Code that asks for a name's `typeof`, as
 * decorator metadata does, is ready to find it missing.
 */
function neededNames(uses: RegExpExecArray[]): string[] {
  const [needed, asked] = [new Set<string>(), new Set<string>()];
  for (const { 2: name, input, index } of uses) {
    if (input.endsWith("typeof ", index)) asked.add(name!);
    PASSED_ON.lastIndex = index;
    if (!PASSED_ON.test(input)) needed.add(name!);
  }
  return [...needed].filter((name) => !asked.has(name));
}
