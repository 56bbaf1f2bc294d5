import type { Change, Observation } from "./change.js";
import { exactEffects, type Effect } from "./effects.js";
import { isBound, isLoose, looseEffects, type LooseEffect } from "./loose-effects.js";
import { readCode, type Formula } from "./parts.js";
import { hasFractions, type Shape } from "./shape.js";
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
    if (change.isMinor || change.isAddition || effect.isFitted) return false;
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
    const stronger = [...tried, ...loosely.filter((it) => it !== loose)];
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
  const claims: Claim[] = [];
  for (const effect of exactEffects(part, change, seen)) {
    const expected = readCode(part, effect.formula);
    const mayBeExact = tolerances.length === 0 || !isAtRiskOfRounding(part, effect.formula);
    for (const tolerance of [...(mayBeExact ? [undefined] : []), ...tolerances]) {
      const relation = tolerance === undefined ? "equal" : closeToCode(tolerance);
      // Only the loosest tolerance can make a suspect.
      const mustHold = tolerance !== tolerances.at(-1);
      const trial = baselines.attempt({ read, expected, relation, mustHold }, seen);
      if (trial === undefined || (mustHold && !holds(trial))) continue;
      const claim = { ...trial, part, effect, tolerance };
      if (holds(claim) && tolerance === undefined) return [claim];
      claims.push(claim);
      break;
    }
  }
  const slackOf = (claim: Claim): number => (holds(claim) ? claim.tolerance!.abs : Infinity);
  return claims.sort((a, b) => slackOf(a) - slackOf(b) || 0);
}

/** Fractions may be exact on every observation by luck, and a minus sign makes -0 of a 0. */
function isAtRiskOfRounding(part: Shape, formula: Formula): boolean {
  const code = formula("it", "it");
  return (
    /-\S|\/|\d\.\d|rotate/.test(code) ||
    (hasFractions(part) && /[-+*]|numbers\.|points\./.test(code))
  );
}

/** The strongest first, up to one that holds. */
function looseClaims(
  part: Shape,
  change: Change,
  seen: readonly Observation[],
  baselines: Baselines,
): Claim[] {
  const claims: Claim[] = [];
  for (const effect of looseEffects(part, change, seen)) {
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
    if (trial === undefined || !baselines.varies(read)) continue;
    claims.push({ ...trial, part, effect: { ...effect, code } });
    if (holds(trial)) break;
  }
  return claims;
}
