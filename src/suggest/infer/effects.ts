// What a change may do to one part of the output. Constants are guessed from a few observations,
// and every guess must then hold on all the others.

import { matchItems } from "../../values/compare/compare.js";
import { literalCode, memberCode } from "../code.js";
import type { Change, Observation } from "./change.js";
import { KEEP, partWords, valuesAt, type Formula } from "./parts.js";
import { siblingsOf, type Shape } from "./shape.js";

export interface Effect {
  formula: Formula;
  /** Completes the sentence of a change. It has `%` for the part. */
  words: string;
}

/** An effect that leaves the part open within limits, which a relation other than `equal` sets. */
export interface LooseEffect extends Effect {
  relation: "sameItems" | "subset" | "superset" | "equal" | "atLeast" | "atMost";
  /** What the relation is to compare, if not the part itself. */
  measure?: (part: string) => string;
  title: string;
}

export const UNCHANGED: Effect = { formula: KEEP, words: "leaves % unchanged" };

const OBSERVATIONS_TO_FIT = 6;

const effect = (words: string, formula: Formula): Effect => ({ words, formula });

/** Effects that say just what the part becomes, the simplest first. */
export function exactEffects(part: Shape, change: Change, seen: readonly Observation[]): Effect[] {
  const effects = [UNCHANGED];
  const pairs = pairsAt(part, seen);
  if (part.kind === "number") {
    for (const [from, to, returned] of pairs) {
      if (typeof from !== "number" || typeof to !== "number") continue;
      if (change.hasAmount) effects.push(...byAmount(from, to, returned as number));
      effects.push(...byConstant(from, to));
    }
    effects.push(effect("squares %", (it) => `${it} ** 2`));
  }
  if (part.kind === "boolean") effects.push(effect("inverts %", (it) => `!${it}`));
  if (part.kind === "list" || part.kind === "tuple") effects.push(...onLists(part, pairs));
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

/** Effects that say less, the strongest first. */
export function looseEffects(
  part: Shape,
  change: Change,
  seen: readonly Observation[],
): LooseEffect[] {
  const { kind, path } = part;
  const stars = path.filter((step) => step === "*").length;
  if (stars > 0)
    return stars === 1 && path.at(-1) !== "*" && part.children.length === 0 ? onItems() : [];
  const lengthOf = (it: string): string => `${it}.length`;
  switch (kind) {
    case "number":
      return bounds("");
    case "boolean":
      return bounds("", (it) => `Number(${it})`, ["never turns % false", "never turns % true"]);
    case "string":
      return onSize(lengthOf);
    case "list": {
      const [sameItems, ...others] = onItems();
      const reordered = exactEffects(part, change, seen)
        .filter(({ formula }) => formula !== KEEP && !formula("", "").includes(".reverse()"))
        .map((it) => ({
          ...sameItems!,
          formula: it.formula,
          words: `${it.words}, apart from order`,
        }));
      return [sameItems!, ...reordered, ...others, ...onSize(lengthOf)];
    }
    case "set":
    case "map":
      return [...onItems(), ...onSize((it) => `${it}.size`)];
    case "dictionary":
      return onItems("keys", (it) => `Object.keys(${it})`);
    default:
      return [];
  }
}

type Pair = [from: unknown, to: unknown, returned: unknown];

/** Values of the part before and after a change that altered it. */
function pairsAt(part: Shape, seen: readonly Observation[]): Pair[] {
  const pairs: Pair[] = [];
  for (const { baseline, output, returned, hasThrown } of seen.slice(0, 100)) {
    const [[from], [to]] = [valuesAt(part, baseline), valuesAt(part, output)];
    if (hasThrown || from === undefined || to === undefined || Object.is(from, to)) continue;
    if (pairs.push([from, to, returned]) === OBSERVATIONS_TO_FIT) break;
  }
  return pairs;
}

/** The number without its rounding error. NaN if it has too many digits to be meant. */
function tidy(number: number): number {
  const rounded = Number(number.toPrecision(9));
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
    effects.push(effect(words, (it) => plus(it, slope, "returned")));
  }
  return effects;
}

function byConstant(from: number, to: number): Effect[] {
  const [factor, shift, sum] = [tidy(to / from), tidy(to - from), tidy(to + from)];
  const limit = to > from ? "max" : "min";
  const effects = [
    factor === -1 && effect("negates %", (it) => `-${it}`),
    Math.abs(factor) !== 1 &&
      factor &&
      effect(`multiplies % by ${factor}`, (it) => `${it} * ${factor}`),
    shift && effect(`shifts % by ${shift}`, (it) => plus(it, shift)),
    sum && effect(`takes % from ${sum}`, (it) => `${sum} - ${it}`),
    Number.isFinite(to) &&
      effect(
        `makes % at ${to > from ? "least" : "most"} ${to}`,
        (it) => `Math.${limit}(${it}, ${to})`,
      ),
  ];
  return effects.filter((it) => typeof it === "object");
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
    ...added.map((item) => effect(`appends ${item} to %`, (it) => `[...${it}, ${item}]`)),
  ];
}

function onText(pairs: Pair[]): Effect[] {
  const added = pairs.flatMap(([from, to]) => {
    const isLonger = typeof from === "string" && typeof to === "string" && to.startsWith(from);
    return (isLonger && literalCode(to.slice(from.length))) || [];
  });
  return [
    effect("writes % in upper case", (it) => `${it}.toUpperCase()`),
    effect("writes % in lower case", (it) => `${it}.toLowerCase()`),
    effect("repeats %", (it) => `${it}.repeat(2)`),
    ...added.map((text) => effect(`appends ${text} to %`, (it) => `${it} + ${text}`)),
  ];
}

type Measure = LooseEffect["measure"];

function onItems(items = "items", measure?: Measure): LooseEffect[] {
  const title = items === "keys" ? "Keys" : "Items";
  const common = { formula: KEEP, ...(measure && { measure }) };
  return [
    {
      ...common,
      relation: "sameItems",
      title: `Same${title}`,
      words: `keeps the ${items} of %, in some order`,
    },
    {
      ...common,
      relation: "subset",
      title: `Fewer${title}`,
      words: `gives a subset of the ${items} of %`,
    },
    {
      ...common,
      relation: "superset",
      title: `More${title}`,
      words: `gives a superset of the ${items} of %`,
    },
  ];
}

function bounds(
  title: string,
  measure?: Measure,
  [up, down] = ["never makes % less", "never makes % more"],
): LooseEffect[] {
  const common = { formula: KEEP, ...(measure && { measure }) };
  return [
    { ...common, relation: "atLeast", title: `${title}NeverLess`, words: up },
    { ...common, relation: "atMost", title: `${title}NeverMore`, words: down },
  ];
}

const onSize = (measure: NonNullable<Measure>): LooseEffect[] => [
  {
    formula: KEEP,
    measure,
    relation: "equal",
    title: "SameLength",
    words: "keeps the length of %",
  },
  ...bounds("Length", measure, ["never makes % shorter", "never makes % longer"]),
];
