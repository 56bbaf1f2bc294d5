// From claims about parts to relations, each with its sentence and its code.

import type { SuggestedCheck, SuggestedRelation } from "../suggestions.js";
import { arrowCode, titleOf } from "../code.js";
import type { Change } from "./change.js";
import { UNCHANGED } from "./effects.js";
import { isLoose, type Claim } from "./infer.js";
import { partWords, readCode, rebuildCode } from "./parts.js";
import { encloses, type Shape } from "./shape.js";
import { closeToCode, type Baselines, type Tolerance } from "./trial.js";

/** One loose claim, or exact claims that one check can test together. */
export interface Finding {
  change: Change;
  claims: Claim[];
}

/** A tolerance is written this many times wider than the one that held. */
const HEADROOM = 100;

export function relationsOf(findings: Finding[], baselines: Baselines): SuggestedRelation[] {
  const parts = new Map(findings.map((it) => [it, comparedParts(it, baselines.shape)]));
  const subjectOf = (finding: Finding): string =>
    parts
      .get(finding)!
      .map((it) => readCode(it))
      .join();
  return findings.map((finding, id) => {
    const { change, claims } = finding;
    // One tolerance for all that compare the same parts makes them one test.
    const peers = findings.filter((it) => subjectOf(it) === subjectOf(finding));
    const tolerance = isRounded(finding) ? widest(peers) : undefined;
    const expectation = rebuildCode(
      new Map(claims.map(({ part, effect }) => [part, effect.formula])),
    );
    return {
      sentence: sentenceOf(finding, baselines),
      inputs: Math.max(...claims.map(({ held }) => held)),
      transform: change.transform,
      ...(expectation && { expectation }),
      check: checkOf(claims[0]!, parts.get(finding)!, tolerance),
      confirmed: 0,
      rivals: [],
      id,
      coveredBy: findings.flatMap((other, at) =>
        other !== finding && covers(other, finding, parts) ? at : [],
      ),
      isMinor: change.isMinor === true,
    };
  });
}

/** The fewest parts that hold just what the claims are about. */
function comparedParts({ claims }: Finding, shape: Shape): Shape[] {
  const claimed = new Set(claims.map(({ part }) => part));
  if (isLoose(claims[0]!.effect)) return [...claimed];
  const within = (part: Shape): Shape[] => {
    if (claimed.has(part)) return [part];
    const inner = part.children.flatMap(within);
    const isWhole = inner.length > 0 && part.children.every((child) => inner.includes(child));
    return isWhole ? [part] : inner;
  };
  return within(shape);
}

const isRounded = ({ claims }: Finding): boolean => claims.some((it) => it.tolerance !== undefined);

function widest(findings: Finding[]): Tolerance {
  const tolerances = findings.flatMap(({ claims }) => claims.flatMap((it) => it.tolerance ?? []));
  const most = (key: keyof Tolerance): number =>
    HEADROOM * Math.max(...tolerances.map((it) => it[key]));
  return { abs: most("abs"), rel: most("rel") };
}

function checkOf(
  { effect }: Claim,
  parts: Shape[],
  tolerance: Tolerance | undefined,
): SuggestedCheck {
  const exactly = tolerance
    ? { relation: closeToCode(tolerance), title: "WithinRounding" }
    : { relation: "equal", title: "Exactly" };
  const { relation, title } = isLoose(effect) ? effect : exactly;
  const reads = parts.map((part) => readCode(part, isLoose(effect) ? effect.measure : undefined));
  // `by` takes undefined for a missing `return`.
  const mayBeMissing = (part?: Shape): boolean =>
    part?.parent !== undefined && (part.blanks.includes(undefined) || mayBeMissing(part.parent));
  const read =
    reads.length === 1 && (isLoose(effect) || !mayBeMissing(parts[0]))
      ? reads[0]!
      : `[${reads.join(", ")}]`;
  return {
    title: (parts.length > 2 ? "Parts" : titleOf(parts.flatMap(({ path }) => path))) + title,
    code: read === "output" ? relation : `by(${arrowCode("output", read)}, ${relation})`,
  };
}

function sentenceOf(finding: Finding, baselines: Baselines): string {
  const { change, claims } = finding;
  const [whole, ...others] = comparedParts(finding, baselines.shape);
  const moved = claims.filter(({ effect }) => effect !== UNCHANGED);
  const kept = claims
    .filter(({ effect }) => effect === UNCHANGED)
    .map(({ part }) => partWords(part));
  const isRest =
    moved.length > 0 && whole === baselines.shape && others.length === 0 && kept.length > 1;
  const clauses = moved.map(({ part, effect }) => fill(effect.words, partWords(part)));
  if (kept.length > 0) clauses.push(fill(UNCHANGED.words, isRest ? "the rest" : listOf(kept)));
  const isExcuse = isRounded(finding) && moved.length === 0;
  return `${change.words} ${listOf(clauses)}${isExcuse ? ", within rounding" : ""}.`;
}

const fill = (words: string, part: string): string => words.replace(/%(?!.*%)/s, () => part);

const listOf = (items: string[]): string =>
  items.length === 1 ? items[0]! : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;

/** Whether `other` says at least as much as `finding`, about the same kind of change. */
function covers(other: Finding, finding: Finding, parts: Map<Finding, Shape[]>): boolean {
  const isIgnored =
    other.change.overwrites !== undefined && other.claims.every((it) => it.effect === UNCHANGED);
  const isAlike = other.change.kind === finding.change.kind && other.change.kind !== "assign";
  return (
    (isIgnored || isAlike) &&
    encloses(other.change.place, finding.change.place) &&
    strengthOf(other) >= strengthOf(finding) &&
    parts.get(finding)!.every((part) => parts.get(other)!.some((it) => encloses(it, part)))
  );
}

function strengthOf({ claims: [claim] }: Finding): number {
  const { effect } = claim!;
  if (!isLoose(effect)) return 3;
  return effect.relation === "sameItems" ? 2 : effect.measure === undefined ? 1 : 0;
}
