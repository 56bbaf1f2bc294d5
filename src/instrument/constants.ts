import { runInThisContext } from "node:vm";
import type { Constants } from "../engine/inputs/random/notable.js";
import { blankLiterals } from "../values/inspect/blank-literals.js";

const MAX_CONSTANTS = 300;
const MAX_STRING_LENGTH = 64;

const NUMBER = String.raw`0[xXoObB][\da-fA-F_]+|(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:[eE][-+]?\d+)?`;
const OPERAND = String.raw`(?<![\w$.])(?:${NUMBER})n?(?![\w$])`;
const OPERANDS = new RegExp(OPERAND, "g");
const OPERATOR = String.raw`\)*\s*(?:\*\*|<<|>>>?|[-+*/])\s*[-(]*`;
/** Such as `-1` or `(1 << 16) - 1`. Its parentheses may not be balanced. */
const ARITHMETIC = new RegExp(String.raw`(?:-\(*)?${OPERAND}(?:${OPERATOR}${OPERAND}){0,8}`, "g");
const DECLARATION = /\bconst\s+(\w+)(?:\s*:\s*number)?\s*=([-+*/<>()\w. ]{1,80})(?:;|$)/gm;
const NAME = /(?<![\w$.])[a-zA-Z_]\w*/g;

/** What stands around a constant that the code compares, looks for, or gives a name. */
const DECISIVE_BEFORE =
  /(?:[=<>%&]|\bcase|\.(?:\w+With|includes|\w*[iI]ndexOf|has|split|replace\w*|match))[\s(]*$/;
const DECISIVE_AFTER = /^[\s)]*(?:[=!]=|[<>]|\.test\b)/;
const IMPORTING = /\b(?:from|import|require)[\s(]*$/;
const CONTEXT = 48;

/** The constants of one module. Those that it decides by are apart from the others. */
export interface ModuleConstants {
  decisive: (number | string)[];
  others: (number | string)[];
}

/** Reads them without the parser, which a plain run cannot wait for. A wrong guess costs one input. */
export function constantsIn(source: string): ModuleConstants {
  const found: ModuleConstants = { decisive: [], others: [] };
  const listFor = (text: string, start: number, end: number): (number | string)[] =>
    DECISIVE_BEFORE.test(before(text, start)) || DECISIVE_AFTER.test(text.slice(end, end + CONTEXT))
      ? found.decisive
      : found.others;
  const literals: [literal: string, start: number][] = [];
  const code = blankLiterals(source, (...literal) => literals.push(literal));

  const numeric = withNamesResolved(code.replace(/Math\.pow\((\w+), ?(\w+)\)/g, "($1**$2)"));
  for (const { 0: text, index } of numeric.matchAll(ARITHMETIC)) {
    listFor(numeric, index, index + text.length).push(evaluate(text));
    const operands = text.match(OPERANDS)!;
    if (operands.length > 1) found.others.push(...operands.map(evaluate));
  }

  for (const [literal, start] of literals) {
    if (literal.length > 8 * MAX_STRING_LENGTH || IMPORTING.test(before(code, start))) continue;
    const texts = textsOf(literal);
    listFor(code, start, start + literal.length).push(...texts);
    for (const text of texts) found.others.push(...partsOf(text));
  }
  return found;
}

const before = (text: string, end: number): string => text.slice(Math.max(0, end - CONTEXT), end);

/** Writes each `const` that is a number as that number, so that `7 * DAY` can be worked out. */
function withNamesResolved(code: string): string {
  const values = new Map<string, string>();
  const resolved = (text: string): string =>
    values.size === 0 ? text : text.replace(NAME, (name) => values.get(name) ?? name);
  for (const [, name, initializer] of code.matchAll(DECLARATION)) {
    const value = evaluate(resolved(initializer!));
    if (Number.isFinite(value)) values.set(name!, `(${value})`);
  }
  return resolved(code);
}

/** The constants of modules that are listed nearest first. */
export function rankConstants(modules: readonly ModuleConstants[]): Constants {
  const all = [
    ...new Set([...modules.flatMap((it) => it.decisive), ...modules.flatMap((it) => it.others)]),
  ];
  const numbers = all.filter((it): it is number => Number.isFinite(it) && it !== 0);
  const strings = all.filter(
    (it): it is string => typeof it === "string" && it !== "" && it.length <= MAX_STRING_LENGTH,
  );
  return { numbers: numbers.slice(0, MAX_CONSTANTS), strings: strings.slice(0, MAX_CONSTANTS) };
}

/** NaN unless the text is an expression of numbers, operators and parentheses. Nothing else is run. */
function evaluate(arithmetic: string): number {
  if (/[^-+*/<>() \t\r\n]/.test(arithmetic.replace(OPERANDS, ""))) return NaN;
  const text = arithmetic.replace(OPERANDS, (it) => String(Number(it.replace(/_|n$/g, ""))));
  if (!Number.isNaN(Number(text))) return Number(text);
  const opened = text.split("(").length - text.split(")").length;
  const balanced = "(".repeat(Math.max(0, -opened)) + text + ")".repeat(Math.max(0, opened));
  try {
    return Number(runInThisContext(balanced));
  } catch {
    return NaN;
  }
}

/** A piece of a regular expression. The group holds it if it stands for itself. */
const PIECE =
  /\\[bBdDsSwW\d]|\\[pP]\{.*?\}|\[(?:\\.|[^\]\\])*\]|\{[\d,]+\}|\(\?(?:<\w+>|<?[:=!])|[()|*+?^$.]|(\\?.)/g;
const ESCAPE = /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]{1,5}\}|[^])/g;
const CONTROLS: Record<string, string> = {
  n: "\n",
  r: "\r",
  t: "\t",
  b: "\b",
  f: "\f",
  v: "\v",
  0: "\0",
};

/** The value of a string, the text of a template's part, or the plain runs of a regular expression. */
function textsOf(literal: string): string[] {
  if (/^\/[/*]/.test(literal)) return [];
  const inner = literal.slice(1, literal.endsWith("${") ? -2 : -1);
  if (!literal.startsWith("/")) return [unescaped(inner)];
  return inner
    .replace(PIECE, (_, plain?: string) => plain ?? "\n")
    .split("\n")
    .map(unescaped);
}

/** The first words of a string, bare and with the sign before them: "tar" and ".tar" of ".tar.gz". */
function partsOf(text: string): string[] {
  const words = text.match(/[^\w\s]?\w{2,}/g)?.slice(0, 3) ?? [];
  return words.flatMap((word) => [word, word.replace(/^\W/, "")]);
}

function unescaped(text: string): string {
  return text.replace(ESCAPE, (_, escape: string) =>
    escape.length === 1
      ? (CONTROLS[escape] ?? escape)
      : String.fromCodePoint(parseInt(escape.replace(/[xu{}]/g, ""), 16)),
  );
}
