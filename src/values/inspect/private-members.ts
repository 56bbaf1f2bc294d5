import { blankLiterals } from "./blank-literals.js";

const PRIVATE_NAME = /#[\p{ID_Continue}$]+/gu;
const STATIC_PRIVATE_NAME = /\bstatic\b\s*(?:(?:async|get|set|\*)\s*)*(#[\p{ID_Continue}$]+)/gu;

/** What compilers put in a constructor when they lower #private members to WeakMaps. */
const LOWERED_PRIVATE_MEMBER = [
  /\b__privateAdd\d*\(\s*this\s*,/, // esbuild
  /\b_class_?private_?(?:field|method)_?init\w*\(\s*this\s*,/i, // Babel and SWC
  /(?<![\w$]|\.\s*)[\w$]+\s*\.set\(\s*this\s*,/, // tsc's fields, and the same idiom written by hand
  /\b_\w*instances\w*\.add\(\s*this\s*\)/, // tsc's methods
];

/**
 * Whether a class keeps state for its instances that reflection cannot reach. The language offers
 * no way to ask, so this reads the source text of the class.
 */
export function declaresPrivateMembers(classSource: string): boolean {
  const code = blankLiterals(classSource);
  const staticNames = new Set([...code.matchAll(STATIC_PRIVATE_NAME)].map(([, name]) => name));
  if (code.match(PRIVATE_NAME)?.some((name) => !staticNames.has(name))) return true;

  const constructorCode = /^class\b/.test(code) ? constructorOf(code) : code;
  return LOWERED_PRIVATE_MEMBER.some((pattern) => pattern.test(constructorCode));
}

function constructorOf(classCode: string): string {
  const start = classCode.search(/(?<!\.\s*)\bconstructor\s*\(/);
  if (start < 0) return "";
  const code = classCode.slice(start);
  let depth = 0;
  for (const { 0: bracket, index } of code.matchAll(/[(){}]/g)) {
    depth += "({".includes(bracket) ? 1 : -1;
    if (bracket === "}" && depth === 0) return code.slice(0, index);
  }
  return code;
}
