// What a change may do to one part of the output. Constants are guessed from a few observations,
// and every guess must then hold on all the others.

import { isSame, matchItems } from "../../values/compare/compare.js";
import { keyCode, literalCode, memberCode } from "../code.js";
import type { Change, Observation } from "./change.js";
import { KEEP, partWords, valuesAt, type Formula } from "./parts.js";
import { siblingsOf, type Shape } from "./shape.js";

export interface Effect {
  formula: Formula;
  /** Completes the sentence of a change. It has `%` for the part. */
  words: string;
  /** Whether it has a constant that was read off the outputs, and so fits many of them by chance. */
  isFitted?: boolean;
  /** Whether no output that is stuck at one value could have it. */
  isStrict?: boolean;
}

export const UNCHANGED: Effect = { formula: KEEP, words: "leaves % unchanged" };

const OBSERVATIONS_TO_FIT = 6;
const MOST_ENTRIES = 3;

const effect = (words: string, formula: Formula): Effect => ({ words, formula });

const strict = (words: string, formula: Formula): Effect => ({ words, formula, isStrict: true });

/** Effects that say just what the part becomes, the simplest first. */
export function exactEffects(part: Shape, change: Change, seen: readonly Observation[]): Effect[] {
  const effects = [UNCHANGED];
  if (change.overwrites !== undefined) return effects;
  const pairs = pairsAt(part, seen);
  if (part.kind === "number") {
    effects.push(
      effect("negates %", (it) => `-${it}`),
      effect("multiplies % by 2", (it) => `${it} * 2`),
    );
    for (const [from, to, returned] of pairs) {
      if (typeof from !== "number" || typeof to !== "number") continue;
      if (change.hasAmount) effects.push(...byAmount(from, to, returned as number));
      effects.push(...byConstant(from, to));
      if (change.isAddition && Number.isFinite(to)) effects.push(byLimit(from, to));
    }
    if (change.hasAmount) effects.push(...BY_FUNCTION);
    effects.push(effect("squares %", (it) => `${it} ** 2`));
  }
  if (part.kind === "boolean") effects.push(strict("inverts %", (it) => `!${it}`));
  if (part.kind === "list" || part.kind === "tuple") effects.push(...onLists(part, pairs));
  if (change.isAddition) effects.push(...pairs.flatMap((pair) => onEntries(part, pair)));
  if (part.kind === "string") effects.push(...onText(pairs));
  if (change.again !== undefined && part.kind !== "number" && part.kind !== "boolean") {
    const again: Formula = (it) => `transformed(${it}, ${change.again})`;
    effects.push(effect("does the same to %", again));
    if (part.kind === "list")
      effects.push(
        effect("does the same to %, in reverse", (it) => `[...${again(it, "")}].reverse()`),
      );
  }
  for (const sibling of siblingsOf(part).slice(0, 4)) {
    const read: Formula = (_, holder) => memberCode(holder, sibling.path.at(-1)!);
    effects.push(effect(`makes % what ${partWords(sibling)} was`, read));
    if (part.kind === "number")
      effects.push(
        effect(`makes % the negative of ${partWords(sibling)}`, (...it) => `-${read(...it)}`),
      );
  }
  return [...new Map(effects.map((it) => [it.formula("it", "holder"), it])).values()];
}

type Pair = [from: unknown, to: unknown, returned: unknown];

/** Values of the part before and after a change that altered it. */
function pairsAt(part: Shape, seen: readonly Observation[]): Pair[] {
  const pairs: Pair[] = [];
  for (const { baseline, output, returned, hasThrown } of seen) {
    const [[from], [to]] = [valuesAt(part, baseline), valuesAt(part, output)];
    if (hasThrown || from === undefined || to === undefined || Object.is(from, to)) continue;
    if (pairs.push([from, to, returned]) === OBSERVATIONS_TO_FIT) break;
  }
  return pairs;
}

/** The number without its rounding error. NaN if it has too many digits to be meant. */
function tidy(number: number): number {
  const rounded = Number(number.toPrecision(12));
  return Number.isFinite(rounded) && rounded !== 0 && Math.abs(rounded) > 1e-7 ? rounded : NaN;
}

const plus = (it: string, amount: number, factor = ""): string => {
  const size =
    factor && Math.abs(amount) === 1 ? factor : `${Math.abs(amount)}${factor && ` * ${factor}`}`;
  return `${it} ${amount < 0 ? "-" : "+"} ${size}`;
};

function byAmount(from: number, to: number, amount: number): Effect[] {
  const effects: Effect[] = [];
  const slope = tidy((to - from) / amount);
  const power = Math.round((2 * Math.log(to / from)) / Math.log(amount)) / 2;
  if (power !== 0 && Math.abs(power) <= 8) {
    const [sign, verb] = power > 0 ? ["*", "multiplies"] : ["/", "divides"];
    const raised = (base: string): string =>
      Math.abs(power) === 1 ? base : `${base} ** ${Math.abs(power)}`;
    effects.push(
      effect(`${verb} % by ${raised("k")}`, (it) => `${it} ${sign} ${raised("returned")}`),
    );
  }
  if (!Number.isNaN(slope)) {
    const words = `shifts % by ${slope === 1 ? "" : slope === -1 ? "-" : `${slope} * `}k`;
    effects.push(strict(words, (it) => plus(it, slope, "returned")));
  }
  return effects;
}

const BY_FUNCTION = [
  ...["log", "log2", "log10"].map((log) =>
    effect(`shifts % by ${log}(k)`, (it) => `${it} + Math.${log}(returned)`),
  ),
  effect("multiplies % by exp(k)", (it) => `${it} * Math.exp(returned)`),
];

const byLimit = (from: number, to: number): Effect =>
  to > from
    ? effect(`makes % at least ${to}`, (it) => `Math.max(${it}, ${to})`)
    : effect(`makes % at most ${to}`, (it) => `Math.min(${it}, ${to})`);

function byConstant(from: number, to: number): Effect[] {
  const [factor, shift, sum] = [tidy(to / from), tidy(to - from), tidy(to + from)];
  const fitted = [
    Math.abs(factor) !== 1 &&
      factor !== 2 &&
      factor &&
      effect(`multiplies % by ${factor}`, (it) => `${it} * ${factor}`),
    shift && strict(`shifts % by ${shift}`, (it) => plus(it, shift)),
    sum && effect(`takes % from ${sum}`, (it) => `${sum} - ${it}`),
  ];
  return fitted.flatMap((it) => (it ? { ...it, isFitted: true } : []));
}

function onLists({ kind }: Shape, pairs: Pair[]): Effect[] {
  if (kind === "tuple") return [];
  const added = pairs.flatMap(([from, to]) => {
    if (!Array.isArray(from) || !Array.isArray(to) || to.length !== from.length + 1) return [];
    return literalCode(to[matchItems(from, to).onlyRight[0]!]) ?? [];
  });
  return [
    effect("reverses %", (it) => `[...${it}].reverse()`),
    effect("repeats %", (it) => `[...${it}, ...${it}]`),
    ...added.map((item) => strict(`appends ${item} to %`, (it) => `[...${it}, ${item}]`)),
  ];
}

/** What an added item does to a tally or an index: it sets a few entries, or adds to them. */
function onEntries({ kind }: Shape, [from, to]: Pair): Effect[] {
  if (kind !== "dictionary" && kind !== "map") return [];
  const [before, after] = [from, to].map(
    (it) => new Map<unknown, unknown>(it instanceof Map ? it : Object.entries(Object(it))),
  ) as [Map<unknown, unknown>, Map<unknown, unknown>];
  const keys = [...after.keys()].filter((key) => !isSame(before.get(key), after.get(key)));
  const names = keys.map((key) => literalCode(key));
  if (keys.length === 0 || keys.length > MOST_ENTRIES || names.includes(undefined)) return [];
  const put = (it: string, values: (string | undefined)[]): string =>
    kind === "map"
      ? `new Map(${it})${names.map((name, at) => `.set(${name}, ${values[at]})`).join("")}`
      : `{ ...${it}, ${keys.map((key, at) => `${keyCode(String(key))}: ${values[at]}`).join(", ")} }`;
  const read = (it: string, at: number): string =>
    kind === "map" ? `${it}.get(${names[at]})` : memberCode(it, String(keys[at]));
  const listed = (values: unknown[], joint: string): string =>
    names.map((name, at) => `${name} ${joint} ${String(values[at])}`).join(" and ");

  const values = keys.map((key) => literalCode(after.get(key)));
  const steps = keys.map((key) => tidy(Number(after.get(key)) - Number(before.get(key) ?? 0)));
  const raise: Formula = (it) =>
    put(
      it,
      steps.map((step, at) => plus(`(${read(it, at)} ?? 0)`, step)),
    );
  const effects = [
    !values.includes(undefined) &&
      effect(`sets ${listed(values, "to")} in %`, (it) => put(it, values)),
    !steps.includes(NaN) && strict(`shifts ${listed(steps, "by")} in %`, raise),
  ];
  return effects.filter((it) => it !== false);
}

function onText(pairs: Pair[]): Effect[] {
  const added = pairs.flatMap(([from, to]) => {
    const isLonger = typeof from === "string" && typeof to === "string" && to.startsWith(from);
    return (isLonger && literalCode(to.slice(from.length))) || [];
  });
  const joints = pairs.flatMap(([from, to]) => {
    const joint = String(to).slice(String(from).length, -String(from).length);
    return (joint && to === `${String(from)}${joint}${String(from)}` && literalCode(joint)) || [];
  });
  return [
    effect("writes % in upper case", (it) => `${it}.toUpperCase()`),
    effect("writes % in lower case", (it) => `${it}.toLowerCase()`),
    effect("repeats %", (it) => `${it}.repeat(2)`),
    ...joints.map((joint) => effect("repeats %", (it) => `${it} + ${joint} + ${it}`)),
    ...added.map((text) => strict(`appends ${text} to %`, (it) => `${it} + ${text}`)),
  ];
}
