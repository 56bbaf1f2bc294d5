import { blankLiterals } from "./blank-literals.js";
import type { Member } from "./reflect.js";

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

  return LOWERED_PRIVATE_MEMBER.some((pattern) => pattern.test(constructorOf(code)));
}

/** The constructor in the code of a class, or all the code of a function. */
export function constructorOf(code: string): string {
  return /^class\b/.test(code) ? methodOf(code, "constructor") : code;
}

/** The name of a #private field, or of the WeakMap that stands for one. */
const PRIVATE_FIELD =
  /(#[\p{ID_Continue}$]+)(?![\p{ID_Continue}$]|\s*\()|(?<![\w$.])([\w$]+)\.(?:set\(\s*this\s*,|get\(this\))|__privateAdd\d*\(this, (?!\w+_instances)([\w$]+)/gu;
/** What comes before or after a field where only a glimpse of it is taken. */
const GLIMPSE_BEFORE = String.raw`(?:Math\.\w+\(|(?<!yield\s*)[-+*/%!]\s*)(?:this\.)?`;
const GLIMPSE_AFTER = [
  String.raw`\??\.(?:length|size|at|has|includes|some|every|find|filter|reduce|toFixed|toPrecision)\b`,
  String.raw`\[(?!Symbol\.iterator)|[<>%&]|[-+*/]\s*this\b`,
  // A comparison with anything but the same field of another instance.
  String.raw`[!=]==?(?!=|\s*[\w$]+\.(?:#|get\())`,
].join("|");
/** Of a #private field, one property is a glimpse too. */
const PROPERTY = String.raw`\??\.[\w$]+(?![\w$(])`;
/** A field of a record in a WeakMap, which several fields share. */
const RECORD_FIELD = /\.get\(this\)\.([\w$]+)(?![\w$(])/g;
const WHOLE_RECORD = /\.get\(this\)(?!\.)/;
const USED_MEMBER = /\.(#?[\p{ID_Continue}$]+)/gu;

/** Whether each private field is read in full by one of these members, or by one that they use. */
export function showsAllPrivateMembers(
  classSources: readonly string[],
  members: ReadonlyMap<PropertyKey, Member>,
  keys: readonly PropertyKey[],
): boolean {
  const code = classSources.map((source) => blankLiterals(source)).join("\n");
  const used = new Set(keys);
  let reached = "";
  // Iterating a Set visits what is added meanwhile.
  for (const key of used) {
    const isPrivate = typeof key === "string" && key.startsWith("#");
    const body = isPrivate ? methodOf(code, key) : blankLiterals(members.get(key)?.source ?? "");
    for (const [, name] of body.replaceAll(/(?<!\bthis)\./g, " ").matchAll(USED_MEMBER))
      used.add(name!);
    if (/(?:\.\.\.|\bof\s+|\bfrom\()this\b(?!\.)/.test(body)) used.add(Symbol.iterator);
    reached += body;
  }
  // A member that never mentions `this` is the same for every instance.
  if (!/\bthis\b|\[native code\]/.test(reached)) return false;
  const recordFields = WHOLE_RECORD.test(reached) ? [] : [...code.matchAll(RECORD_FIELD)];
  if (recordFields.some(([use]) => !reached.includes(use))) return false;
  const staticNames = new Set([...code.matchAll(STATIC_PRIVATE_NAME)].map(([, name]) => name));
  return [...code.matchAll(PRIVATE_FIELD)].every(([, ...names]) => {
    const name = names.find(Boolean)!;
    const after = name.startsWith("#")
      ? String.raw`\s*(?:${GLIMPSE_AFTER}|${PROPERTY})`
      : String.raw`(?:\.get\(this\)[\w$.]*?|\))\s*(?:${GLIMPSE_AFTER})`;
    const use = new RegExp(String.raw`(?<!${GLIMPSE_BEFORE})${escaped(name)}(?![\w$]|${after})`);
    return staticNames.has(name) || use.test(reached);
  });
}

function escaped(name: string): string {
  return name.replaceAll("$", "\\$");
}

function methodOf(classCode: string, name: string): string {
  const start = classCode.search(new RegExp(String.raw`(?<!\.\s*|[\w$])${escaped(name)}\s*\(`));
  if (start < 0) return "";
  const code = classCode.slice(start);
  let depth = 0;
  for (const { 0: bracket, index } of code.matchAll(/[(){}]/g)) {
    depth += "({".includes(bracket) ? 1 : -1;
    if (bracket === "}" && depth === 0) return code.slice(0, index);
  }
  return code;
}
