import type { Change, Observation } from "./change.js";
import { exactEffects, UNCHANGED, type Effect } from "./effects.js";
import { isBound, isLoose, looseEffects, type LooseEffect } from "./loose-effects.js";
import { readCode, type Formula } from "./parts.js";
import { placesIn, type Shape } from "./shape.js";
import { closeToCode, looseCode, type Baselines, type Tolerance, type Trial } from "./trial.js";

/** An effect of a change on one part of the output, and how it fared. */
export interface Claim extends Trial {
  part: Shape;
  effect: Effect | LooseEffect;
  /** For an exact effect that holds only within rounding. */
  tolerance?: Tolerance | undefined;
}

export interface Inference {
  /** They had no exception. No part of one is within the part of another. */
  exact: Claim[];
  loose: Claim[];
  /** They say more than those above, and had few exceptions. */
  near: Claim[];
}

/** Whether more observations could yet show a relation or a suspect. */
export const isPromising = ({ exact, loose, near }: Inference, baselines: Baselines): boolean =>
  [...exact, ...loose, ...near].some(({ part }) => baselines.varies(readCode(part)));

/** The largest share of exceptions that still counts as few. Weak claims come near by chance. */
const FEW = { ofStrong: 0.15, ofWeak: 0.03 };

/** Works out what a change does to the whole output, or else to each of its parts. */
export function infer(
  change: Change,
  seen: readonly Observation[],
  baselines: Baselines,
): Inference {
  const isNear = ({ held, exceptions, isExcused, effect, part }: Claim): boolean => {
    // How a length or a total moves, or how one item compares with the others, is a matter of odds.
    if (change.isMinor || change.kind === "add" || effect.isFitted) return false;
    if (isLoose(effect) && effect.measure !== undefined && part.kind !== "boolean") return false;
    if (isBound(effect) && change.place.kind === "string") return false;
    const isWeak = !change.isForBounds && (change.isSlight || isBound(effect));
    const share = isWeak ? FEW.ofWeak : FEW.ofStrong;
    const isOutOfRange = change.isSlight && exceptions.some(({ hasThrown }) => hasThrown);
    // Among the first observations, a few exceptions may come together by chance.
    const luck = seen.length < 100 && (!isWeak || isBound(effect)) ? 1 + share * seen.length : 0;
    return (
      !isExcused && !isOutOfRange && exceptions.length <= luck + share * (held + exceptions.length)
    );
  };

  function explain(part: Shape): Inference & { isWhole: boolean } {
    const tried = change.isForBounds ? [] : exactClaims(part, change, seen, baselines);
    const exact = tried.find(holds);
    if (exact !== undefined) return { exact: [exact], loose: [], near: [], isWhole: true };

    const inner = part.children.map(explain);
    const found = {
      exact: inner.flatMap((it) => it.exact),
      loose: inner.flatMap((it) => it.loose),
      near: inner.flatMap((it) => it.near),
      isWhole: inner.length > 0 && inner.every((it) => it.isWhole),
    };
    if (found.isWhole) return found;
    const loosely = looseClaims(part, change, seen, baselines);
    const loose = loosely.find(holds);
    // What holds of a list's items in any order holds of their fields too.
    const isImplied = (claim: Claim): boolean => claim.part.path[part.path.length] === "*";
    const isOfItems = loose !== undefined && (loose.effect as LooseEffect).measure === undefined;
    if (isOfItems) found.loose = found.loose.filter((it) => !isImplied(it));
    const saysLess = !isOfItems && found.exact.some(isImplied);
    if (loose !== undefined && !saysLess) found.loose.unshift(loose);
    const stronger = [...tried, ...loosely.slice(0, loose && loosely.indexOf(loose))];
    // A slight change that keeps within a bound is bound to leave many outputs as they are.
    const [near] = change.isSlight && loose ? [] : stronger.filter(isNear);
    return { ...found, near: near === undefined ? found.near : [near] };
  }
  return explain(baselines.shape);
}

const holds = ({ exceptions }: Trial): boolean => exceptions.length === 0;

/** Those that hold come first, the more exact the earlier. */
function exactClaims(
  part: Shape,
  change: Change,
  seen: readonly Observation[],
  baselines: Baselines,
): Claim[] {
  const read = readCode(part);
  const tolerances = baselines.tolerancesOf(part);
  const attempt = (effect: Effect, tolerance?: Tolerance): Claim | undefined => {
    const relation = tolerance === undefined ? "equal" : closeToCode(tolerance);
    const trial = baselines.attempt(
      { read, expected: readCode(part, effect.formula), relation },
      seen,
    );
    return trial && { ...trial, part, effect, tolerance };
  };
  const unchanged = attempt(UNCHANGED);
  if (unchanged !== undefined && holds(unchanged)) return [unchanged];

  const claims = exactEffects(part, change, seen).flatMap((effect) => {
    const loosest = attempt(effect, tolerances.at(-1));
    if (loosest === undefined || !holds(loosest) || tolerances.length === 0) return loosest ?? [];
    const mayBeExact = !isAtRiskOfRounding(part, effect.formula);
    for (const tolerance of [...(mayBeExact ? [undefined] : []), ...tolerances.slice(0, -1)]) {
      const tighter = attempt(effect, tolerance);
      if (tighter !== undefined && holds(tighter)) return tighter;
    }
    return loosest;
  });
  const slackOf = (claim: Claim): number => (holds(claim) ? (claim.tolerance?.abs ?? 0) : Infinity);
  return claims.sort((a, b) => slackOf(a) - slackOf(b) || 0);
}

const hasFractions = (part: Shape): boolean =>
  placesIn(part).some(({ samples }) =>
    samples.some((it) => typeof it === "number" && Number.isFinite(it) && it % 1 !== 0),
  );

/** Fractions may be exact on every observation by luck, and a minus sign makes -0 of a 0. */
function isAtRiskOfRounding(part: Shape, formula: Formula): boolean {
  const code = formula("it", "it");
  return (
    /-\S|\/|\d\.\d|rotate/.test(code) ||
    (hasFractions(part) && /[-+*]|numbers\.|points\./.test(code))
  );
}

function looseClaims(
  part: Shape,
  change: Change,
  seen: readonly Observation[],
  baselines: Baselines,
): Claim[] {
  return looseEffects(part, change, seen).flatMap((effect) => {
    const { formula, measure, relation } = effect;
    const [read, expected] = [readCode(part, measure), readCode(part, measure ?? formula)];
    const tolerance =
      hasFractions(part) && !effect.title.startsWith("Length")
        ? baselines.tolerancesOf(part)[1]
        : undefined;
    const code = looseCode(relation, tolerance);
    const trial = baselines.attempt(
      { read, expected, relation: code, isBound: isBound(effect) },
      seen,
    );
    return trial && baselines.varies(read) ? { ...trial, part, effect: { ...effect, code } } : [];
  });
}
