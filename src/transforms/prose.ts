import type { Transform } from "../definition/types/transform.js";
import { TEXT } from "./making/lines.js";
import { changing, returning, wrongArgument } from "./making/transform.js";

/** Makes one slip in one word: swaps two letters, doubles one or drops one. */
export function typo(): Transform<string, void> {
  return changing("prose.typo", TEXT, (text, random) => {
    const words = [...text.matchAll(/(?:\p{L}\p{M}*)+/gu)];
    // A slip in a short word often makes another word, as in "not" and "no".
    const long = words.filter(([word]) => word.length > 3);
    if (words.length === 0) return text;
    const { 0: word, index } = random.pick(long.length > 0 ? long : words);
    const letters: string[] = word.match(/\p{L}\p{M}*/gu)!;
    const at = random.int(Math.min(1, letters.length - 1), letters.length - 1);
    const [letter, next] = [letters[at]!, letters[at + 1]];
    const slips = [letters.toSpliced(at, 0, letter)];
    if (next !== undefined && next !== letter) slips.push(letters.toSpliced(at, 2, next, letter));
    if (letters.length > 3) slips.push(letters.toSpliced(at, 1));
    return text.slice(0, index) + random.pick(slips).join("") + text.slice(index + word.length);
  });
}

const pairs = (firsts: string, second: string, ending: string): [string, string][] =>
  firsts.split(" ").map((first) => [`${first} ${second}`, first + ending]);

const NEGATED = "do does did is are was were has have had would should could must";
const CONTRACTED = new Map([
  ...pairs(NEGATED, "not", "n't"),
  ...pairs("you we they", "are", "'re"),
  ...pairs("it he she that there what", "is", "'s"),
  ...pairs("i you he she it we they", "will", "'ll"),
  ...pairs("i", "am", "'m"),
  ["will not", "won't"],
  ["cannot", "can't"],
]);
const EXPANDED = new Map([
  ...[...CONTRACTED].map(([long, short]): [string, string] => [short, long]),
  // "I have a car" cannot be contracted, but "I've" can always be written out.
  ...pairs("i you we they", "have", "'ve").map(([long, short]): [string, string] => [short, long]),
]);
const CONTRACTIBLE = wholeWords([...CONTRACTED.keys(), ...EXPANDED.keys()], "giu");

/** Contracts English phrases such as "do not", and writes out those that are contracted. */
export function contractions(): Transform<string, void> {
  return changing("prose.contractions", TEXT, (text) =>
    text.replace(CONTRACTIBLE, (found: string, index: number) => {
      const key = found.toLowerCase().replace("’", "'");
      const other = CONTRACTED.get(key) ?? EXPANDED.get(key) ?? found;
      const rest = text.slice(index + found.length);
      // Nobody ends a clause with "it's", and in "it's been" it stands for "it has".
      if (/'(?!t)/.test(other) && !/^\s+[\p{L}\d]/u.test(rest)) return found;
      if (key.endsWith("'s") && /^ (?:been|got)\b/i.test(rest)) return found;
      return found === found.toUpperCase() ? other.toUpperCase() : found[0] + other.slice(1);
    }),
  );
}

/** Removes the full stop or the exclamation marks at the end, or adds a full stop. A "?" doubles. */
export function punctuation(): Transform<string, void> {
  return changing("prose.punctuation", TEXT, (text) => {
    const body = text.trimEnd();
    const bare = body.replace(/(?<![.!])[.!]+$/, "");
    const changed = bare !== body ? bare : body + (body.endsWith("?") ? "?" : ".");
    return changed + text.slice(body.length);
  });
}

/** Adds a link that means nothing. Returns the link. */
export function appendUrl(): Transform<string, string> {
  return returning("prose.appendUrl", TEXT, (text, random) => {
    const path = random.string({ min: 1, max: 8, alphabet: "bcdfghjkmnpqrstvwxz23456789" });
    const url = `https://example.com/${path}`;
    return [`${text} ${url}`, url];
  });
}

/** None is also a common English word, as Mark, Will and May are. */
const FIRST_NAMES = `Alice Bob Carol David Emma Fatima George Hannah Ivan John Mary Aisha Ahmed Ali
  Amir Ana Andrew Anna Anne Ben Carlos Charles Charlie Chen Chris Daniel Dave Diego Elena Elizabeth
  Emily Eric Hiroshi Jack Jamal James Jane Jennifer Jessica Joe Jose Joseph Juan Julia Karen Kate
  Kevin Kwame Laura Liam Linda Lisa Lucy Maria Matthew Mei Michael Mike Mohammed Noah Olga Olivia
  Omar Patricia Paul Peter Priya Rachel Raj Richard Robert Sam Sara Sarah Sofia Sophie Steve Susan
  Thomas Tom Wei William Yuki`.split(/\s+/);

/**
 * Gives each person another first name, the same one throughout. It knows some common names, or
 * takes yours. Returns the new name for each old one.
 */
export function swapNames(
  names: readonly string[] = FIRST_NAMES,
): Transform<string, Record<string, string>> {
  const isList = Array.isArray(names) && names.every((it) => typeof it === "string" && it !== "");
  const distinct = isList ? [...new Set(names)] : [];
  if (distinct.length < 2) throw wrongArgument("prose.swapNames", "two or more names", names);
  const pattern = wholeWords(distinct, "gu");
  return returning("prose.swapNames", TEXT, (text, random) => {
    // One shift for all names keeps different people apart.
    const shift = random.int(1, distinct.length - 1);
    const swaps = new Map<string, string>();
    const swapped = text.replace(pattern, (name) => {
      const index = distinct.indexOf(name);
      if (index >= 0) swaps.set(name, distinct[(index + shift) % distinct.length]!);
      return swaps.get(name) ?? name;
    });
    return [swapped, Object.fromEntries(swaps)];
  });
}

/** Matches the longest of the phrases that stands alone, with either kind of apostrophe. */
function wholeWords(phrases: string[], flags: string): RegExp {
  const choices = phrases
    .toSorted((a, b) => b.length - a.length)
    .map((phrase) => phrase.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replaceAll("'", "['’]"));
  return new RegExp(`(?<![\\p{L}\\d_])(?:${choices.join("|")})(?![\\p{L}\\p{M}\\d_])`, flags);
}
