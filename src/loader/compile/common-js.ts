import { compileFunction } from "node:vm";
import { blankLiterals } from "../../values/inspect/blank-literals.js";
import { declaredType } from "../bundle/packages.js";

// A bundle is strict code, which changes the meaning of CommonJS that is not. Such a module is kept
// out of it as a script for Node to compile. Only its requires are bundled.

const WRAPPER = ["exports", "require", "module", "__filename", "__dirname"];
const withoutShebang = (text: string): string => text.replace(/^#!/, "//");

/** As in Node, a `.js` file is CommonJS if it compiles as such, unless its package says otherwise. */
export function isSloppy(path: string, text: string): boolean {
  if (
    !/\.c?js$/.test(path) ||
    /^(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(["'])use strict\1/.test(withoutShebang(text))
  )
    return false;
  try {
    compileFunction(text, WRAPPER);
  } catch {
    return false;
  }
  return path.endsWith(".cjs") || declaredType(path) !== "module";
}

export interface Script {
  text: string;
  required: string[];
  imported: string[];
  /** Whether it may ask for a module by a name that is only known when it runs. */
  isOpen: boolean;
}

const CALL = /(?<![\w$]|[^.]\.)(?:module\.)?(require|import)\b(?!\.(?:main|resolve)\b)/g;
const LITERAL_ARGUMENT = /\s*\(\s*(["'`])([^"'`\\\n]*)\1\s*\)/y;

export function readScript(text: string): Script {
  const script: Script = { text: "", required: [], imported: [], isOpen: false };
  let copied = 0;
  for (const { 0: whole, 1: keyword, index } of blankLiterals(text).matchAll(CALL)) {
    LITERAL_ARGUMENT.lastIndex = index + whole.length;
    const specifier = LITERAL_ARGUMENT.exec(text)?.[2];
    if (specifier === undefined || specifier.includes("${")) script.isOpen = true;
    else if (keyword === "require") script.required.push(specifier);
    else {
      script.imported.push(specifier);
      script.text += `${text.slice(copied, index)}__marble_module.`;
      copied = index;
    }
  }
  script.text = withoutShebang(script.text + text.slice(copied));
  return script;
}

/** The module that stands for a script in the bundle. */
export function standInFor(path: string, required: string[], imported: string[]): string {
  const table = (keyword: string, specifiers: string[]): string => {
    const quoted = specifiers.map((it) => JSON.stringify(it));
    return `new Map([${quoted.map((it) => `[${it}, () => ${keyword}(${it})]`).join(", ")}])`;
  };
  const tables = `${table("require", required)}, ${table("import", imported)}`;
  return `__marble.runScript(module, ${JSON.stringify(path)}, ${tables});`;
}
