import type { Random } from "../../definition/context.js";
import { changing, type Kind } from "../making/transform.js";
import { respellSome, toHex, type Respelling } from "./respelling.js";

const JSON_TEXT: Kind<string> = {
  wants: "a JSON text",
  fits(value): value is string {
    try {
      return typeof value === "string" && JSON.parse(value) !== undefined;
    } catch {
      return false;
    }
  },
};

/** Joined, the tokens give the text again. They work on text, as parsing would round numbers. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[ \t\r\n]+|[{}[\],:]|[^ \t\r\n{}[\],:"]+/gs;
const NUMBER = /^(-?)(\d+)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/;

const isSpace = (token: string): boolean => token.trim() === "";

/** Other spellings of a JSON text, under RFC 8259. */
export function json(): Record<
  `transformJson${"Compact" | "Spaces" | "Escapes" | "Numbers" | "KeyOrder"}`,
  Respelling
> {
  const onTokens = (change: (tokens: string[], random: Random) => string[]): Respelling =>
    changing("respell.json", JSON_TEXT, (text, random) =>
      change(text.match(TOKEN)!, random).join(""),
    );
  return {
    transformJsonCompact: onTokens(compactOrSpread),
    transformJsonSpaces: onTokens((tokens, random) => {
      const space = random.pick([" ", "\n", "\t", "\r\n", "\r", " \t\r\n"]);
      return respellSome([...tokens, ""], random, (token) => space + token);
    }),
    transformJsonEscapes: onTokens(escapeStrings),
    transformJsonNumbers: onTokens((tokens, random) => {
      const spell = random.pick(NUMBER_SPELLINGS);
      return respellSome(tokens, random, (token) => {
        const [, sign, whole, fraction = "", exponent = "0"] = NUMBER.exec(token) ?? [];
        if (whole === undefined) return token;
        const spelled = sign + spell(whole, fraction, BigInt(exponent));
        return spelled === token ? sign + withZero(whole, fraction, BigInt(exponent)) : spelled;
      });
    }),
    transformJsonKeyOrder: onTokens(reorderKeys),
  };
}

/** Removes all white space, or where there is none puts each item on a line. */
function compactOrSpread(tokens: string[]): string[] {
  if (tokens.some(isSpace)) return tokens.filter((token) => !isSpace(token));
  return [...tokens.map((token) => (/^[{[,]$/.test(token) ? `${token}\n` : token)), "\n"];
}

/** Writes characters as \uXXXX, and those that are written so in the shortest way. */
function escapeStrings(tokens: string[], random: Random): string[] {
  const isUpperCase = random.bool();
  const escape = (unit: string): string => {
    const hex = toHex(unit.charCodeAt(0), 4);
    return `\\u${isUpperCase ? hex.toUpperCase() : hex}`;
  };
  // A surrogate pair is one piece, since half of one cannot be written as UTF-8.
  const character = /\\ud[89ab]..\\ud[c-f]..|\\u....|\\.|./gisu;
  const pieces = tokens.flatMap((token) => (token[0] === '"' ? token.match(character)! : [token]));
  let isInString = false;
  return respellSome(pieces, random, (piece) => {
    if (piece === '"') isInString = !isInString;
    if (piece === '"' || !isInString) return piece;
    if (piece === "/") return "\\/";
    const meant: string = JSON.parse(`"${piece}"`);
    return piece.startsWith("\\u")
      ? JSON.stringify(meant).slice(1, -1)
      : meant.replace(/./gs, escape);
  });
}

type NumberSpelling = (whole: string, fraction: string, exponent: bigint) => string;

const decimal = (whole: string, fraction: string): string =>
  whole.replace(/^0+(?=\d)/, "") + (fraction && `.${fraction}`);
const withZero: NumberSpelling = (whole, fraction, exponent) =>
  decimal(whole, `${fraction}0`) + (exponent === 0n ? "" : `e${exponent}`);

/** Each has exactly the same decimal value. */
const NUMBER_SPELLINGS: NumberSpelling[] = [
  withZero,
  (whole, fraction, exponent) => `${decimal(whole, fraction)}e${exponent}`,
  (whole, fraction, exponent) =>
    `${decimal(whole, fraction)}E${exponent < 0n ? "" : "+"}${exponent}`,
  (whole, fraction, exponent) =>
    `${decimal(whole + (fraction[0] ?? "0"), fraction.slice(1))}e${exponent - 1n}`,
];

/** Rotates the members of objects. One that repeats a key stays, since there the last one wins. */
function reorderKeys(tokens: string[], random: Random): string[] {
  // For each open bracket, its members so far. Commas are put back when it closes.
  const open: { text: string; key?: string }[][] = [[{ text: "" }]];
  let hasChanged = false;
  for (const token of tokens) {
    if (token === "{" || token === "[") open.push([{ text: "" }]);
    else if (token === ",") open.at(-1)!.push({ text: "" });
    else if (token === "}" || token === "]") {
      const members = open.pop()!;
      const keys = new Set(members.map(({ key }) => key));
      if (token === "}" && members.length > 1 && keys.size === members.length) {
        members.push(...members.splice(0, random.int(hasChanged ? 0 : 1, members.length - 1)));
        hasChanged = true;
      }
      const inside = members.map(({ text }) => text).join(",");
      open.at(-1)!.at(-1)!.text += (token === "}" ? "{" : "[") + inside + token;
    } else {
      const member = open.at(-1)!.at(-1)!;
      member.text += token;
      if (token[0] === '"') member.key ??= JSON.parse(token);
    }
  }
  return [open[0]![0]!.text];
}
