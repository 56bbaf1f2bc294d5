import { RegExpParser, type AST } from "@eslint-community/regexpp";
import type { Random } from "../../definition/context.js";

/** Simplest first. A class with none of these is searched for in the rest of Unicode. */
const COMMON = Array.from(
  "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ" +
    "_-.!\"#$%&'()*+,/:;<=>?@[\\]^`{|}~ \téÉßж中😀",
);
const RARE_WANTED = 64;
const LAST_ASSIGNED = 0x323af;

const parsed = new Map<string, AST.Pattern>();
const members = new Map<string, string[]>();

/** Patterns are matched with the flag `u`, which forbids needless escapes such as `\-`. It throws on a bad one. */
export function forUnicodeMode(pattern: string): string {
  const source = pattern.replace(/\\(.)/gs, (escape, sign: string) =>
    /[ -/:-@[-`{-~]/.test(sign) ? `\\x${sign.charCodeAt(0).toString(16)}` : escape,
  );
  return new RegExp(source, "u").source;
}

/**
 * A string that probably matches. Lookarounds and word boundaries are left for the caller to check.
 * Repetitions go on for up to `extra` more than they must.
 */
export function matching(pattern: string, random: Random, extra: number): string {
  if (!parsed.has(pattern)) {
    parsed.set(
      pattern,
      new RegExpParser().parsePattern(pattern, 0, pattern.length, { unicode: true }),
    );
  }
  const captured = new Map<AST.Node, string>();

  function write(node: AST.Node, more: number): string {
    switch (node.type) {
      case "Pattern":
      case "Group":
      case "CapturingGroup": {
        const { alternatives } = node;
        const { elements } = alternatives.length > 1 ? random.pick(alternatives) : alternatives[0]!;
        const text = elements.map((element) => write(element, more)).join("");
        captured.set(node, text);
        return text;
      }
      case "Quantifier": {
        const { min, element } = node;
        const isGroup = "alternatives" in element;
        // Repetitions within repetitions multiply.
        const max = Math.min(node.max, min + (isGroup ? Math.ceil(more / 3) : more));
        return random.array(() => write(element, Math.ceil(more / 2)), { min, max }).join("");
      }
      case "Character":
        return String.fromCodePoint(node.value);
      case "CharacterClass":
      case "CharacterSet":
        return random.pick(membersOf(node.raw));
      case "Backreference":
        return [node.resolved]
          .flat()
          .map((group) => captured.get(group) ?? "")
          .join("");
      default:
        return "";
    }
  }
  return write(parsed.get(pattern)!, extra);
}

function membersOf(characterClass: string): string[] {
  if (members.has(characterClass)) return members.get(characterClass)!;
  const regExp = new RegExp(characterClass, "u");
  const found = COMMON.filter((character) => regExp.test(character));
  const wanted = found.length > 0 ? 0 : RARE_WANTED;
  for (let code = 0; code <= LAST_ASSIGNED && found.length < wanted; code++) {
    if (regExp.test(String.fromCodePoint(code))) found.push(String.fromCodePoint(code));
  }
  members.set(characterClass, found.length > 0 ? found : [""]);
  return members.get(characterClass)!;
}
