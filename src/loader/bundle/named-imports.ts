import { groupBy } from "../../values/group-by.js";

// To esbuild, a package is a CommonJS module whose exports are unknown, so it reads an imported name
// as a property, and one that is missing as undefined. These edits of its output give imports the
// meaning that they have in Node. They move no mapped code, and tests keep an eye on the patterns.

const CONVERSION = "\nvar __toESM = (mod, isNodeMode, target) => ";
const IMPORT = /^ *(?:var )?(import_[\w$]+) = __toESM\((require_[\w$]+)\(.*;$/gm;
/** A name that is only passed on may be that of a type. */
const USE = /(typeof )?(?<![\w$]|^ {2}\S+: \(\) => (?=[\w$.]+,?$))(import_[\w$]+)\.([\w$]+)/gm;
const MODULE = /^var (require_[\w$]+) = __commonJS\(\{\n *("(?:\\.|[^"\\])*")/gm;

/** Makes a chunk check each name that it imports, and take an ES module's namespace as it is. */
export function withCheckedImports(code: string): string {
  if (!code.includes(CONVERSION)) return code;
  const uses = groupBy(code.matchAll(USE), ([, , holder]) => holder);
  const modules = new Map([...code.matchAll(MODULE)].map(([, loader, id]) => [loader, id]));
  return code
    .replace(CONVERSION, "$&__marble.isNamespace(mod) ? mod : ")
    .replace(IMPORT, (line, holder: string, loader: string) => {
      const names = JSON.stringify(neededNames(uses.get(holder) ?? []));
      return `${line} __marble.expectExports(${holder}, ${names}, ${modules.get(loader)});`;
    });
}

/** Code that asks for a name's `typeof`, as decorator metadata does, is ready to find it missing. */
function neededNames(uses: RegExpExecArray[]): string[] {
  const names = new Set(uses.map(([, , , name]) => name!));
  for (const [, isAsked, , name] of uses) if (isAsked) names.delete(name!);
  return [...names];
}
