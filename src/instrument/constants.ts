import { runInThisContext } from "node:vm";
import type { Constants } from "../engine/inputs/random/notable.js";
import { blankLiterals } from "../values/inspect/blank-literals.js";

const MAX_CONSTANTS = 300;
const MAX_STRING_LENGTH = 64;

const NUMBER = String.raw`0[xXoObB][\da-fA-F_]+|(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:[eE][-+]?\d+)?`;
/** A name in capitals may stand for a number that was declared above. */
const OPERAND = String.raw`(?<![\w$.])(?:(?:${NUMBER})n?|[A-Z][A-Z\d_]+)(?![\w$])`;
const OPERANDS = new RegExp(OPERAND, "g");
const OPERATOR = String.raw`\)*\s*(?:\*\*|<<|>>>?|[-+*/])\s*[-(]*`;
/** Such as `-1`, `(1 << 16) - 1` or `7 * DAY`. Its parentheses may not be balanced. */
const ARITHMETIC = new RegExp(String.raw`-?${OPERAND}(?:${OPERATOR}${OPERAND}){0,8}`, "g");

/** What stands around a constant that the code compares, looks for, or gives a name. */
const DECISIVE_BEFORE =
  /(?:[=<>%&]|\bcase|\.(?:\w+With|includes|\w*[iI]ndexOf|has|split|replace\w*|match))[\s(]*$/;
const DECISIVE_AFTER = /^[\s)]*(?:[=!]=|[<>]|\.test\b)/;
const NAMING = /\b([A-Z][A-Z\d_]+)(?:\s*:\s*number)?\s*=[\s(]*$/;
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
  const literals: [literal: string, start: number][] = [];
  const code = blankLiterals(source, (...literal) => literals.push(literal));
  const before = (start: number): string => code.slice(Math.max(0, start - CONTEXT), start);
  const listFor = (start: number, end: number): (number | string)[] =>
    DECISIVE_BEFORE.test(before(start)) || DECISIVE_AFTER.test(code.slice(end, end + CONTEXT))
      ? found.decisive
      : found.others;

  const named = new Map<string, number>();
  const valueOf = (operand: string): number =>
    named.get(operand) ?? Number(operand.replace(/_|n$/g, ""));
  const folded = code.replace(/Math\.pow\((\w+), ?(\w+)\)/g, (all, base: string, power: string) =>
    `(${base}**${power})`.padEnd(all.length),
  );
  for (const { 0: text, index } of folded.matchAll(ARITHMETIC)) {
    const operands = text.match(OPERANDS)!.map(valueOf);
    const value =
      operands.length > 1 ? evaluate(text, valueOf) : operands[0]! * (text[0] === "-" ? -1 : 1);
    const name = NAMING.exec(before(index))?.[1];
    if (name !== undefined) named.set(name, value);
    listFor(index, index + text.length).push(value);
    if (operands.length > 1) found.others.push(...operands);
  }

  for (const [literal, start] of literals) {
    if (literal.length > 8 * MAX_STRING_LENGTH || IMPORTING.test(before(start))) continue;
    const texts = textsOf(literal);
    listFor(start, start + literal.length).push(...texts);
    for (const text of texts) found.others.push(...(text.match(/\w{2,}/g)?.slice(0, 3) ?? []));
  }
  return found;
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

/** What is run holds only numbers, operators and parentheses. NaN if it is no expression. */
function evaluate(arithmetic: string, valueOf: (operand: string) => number): number {
  const text = arithmetic.replace(OPERANDS, (it) => `(${valueOf(it)})`).replace(/^-/, "-1*");
  const opened = text.split("(").length - text.split(")").length;
  try {
    return Number(
      runInThisContext("(".repeat(Math.max(0, -opened)) + text + ")".repeat(Math.max(0, opened))),
    );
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

function unescaped(text: string): string {
  return text.replace(ESCAPE, (_, escape: string) =>
    escape.length === 1
      ? (CONTROLS[escape] ?? escape)
      : String.fromCodePoint(parseInt(escape.replace(/[xu{}]/g, ""), 16)),
  );
}
