import { arrowCode, titleOf } from "../code.js";
import type { SuggestedCheck, SuggestedRelation } from "../suggestions.js";
import type { Finding } from "./finding.js";
import { isLoose } from "./loose-effects.js";
import { readCode, rebuildCode } from "./parts.js";
import type { Shape } from "./shape.js";
import { closeToCode, type Tolerance } from "./trial.js";

/** A tolerance is written this many times wider than the one that held. */
const HEADROOM = 100;

/** The code of each finding. The `id` of a relation is the index of its finding. */
export function relationsOf(findings: Finding[]): SuggestedRelation[] {
  return findings.map((finding, id) => {
    const { change, claims, parts, sentence, strength, isMinor } = finding;
    // One tolerance for all that compare the same parts makes them one test.
    const peers = findings.filter(
      (it) => it.parts.length === parts.length && it.parts.every((part) => parts.includes(part)),
    );
    const expectation = rebuildCode(
      new Map(claims.map(({ part, effect }) => [part, effect.formula])),
    );
    return {
      id,
      sentence,
      inputs: Math.max(...claims.map(({ held }) => held)),
      confirmed: 0,
      transform: change.transform,
      ...(expectation && { expectation }),
      check: checkOf(finding, finding.isRounded ? widest(peers) : undefined),
      rivals: [],
      strength,
      // Of two that say as much, the earlier tries more, as shuffling does than reversing.
      coveredBy: findings.flatMap((other, at) =>
        other.covers(finding) && (at < id || other.strength > strength) ? at : [],
      ),
      isMinor,
    };
  });
}

function widest(findings: Finding[]): Tolerance {
  const tolerances = findings.flatMap(({ claims }) => claims.flatMap((it) => it.tolerance ?? []));
  const most = (key: keyof Tolerance): number =>
    HEADROOM * Math.max(...tolerances.map((it) => it[key]));
  return { abs: most("abs"), rel: most("rel") };
}

function checkOf({ claims, parts }: Finding, tolerance: Tolerance | undefined): SuggestedCheck {
  const { effect } = claims[0]!;
  const exactly = tolerance
    ? { code: closeToCode(tolerance), title: "WithinRounding", measure: undefined }
    : { code: "equal", title: "Exactly", measure: undefined };
  const { code: relation, title, measure } = isLoose(effect) ? effect : exactly;
  const reads = parts.map((part) => readCode(part, measure));
  // `by` takes undefined for a missing `return`.
  const isOne = reads.length === 1 && (isLoose(effect) || !mayBeMissing(parts[0]!));
  const read = isOne ? reads[0]! : `[${reads.join(", ")}]`;
  return {
    title: (parts.length > 2 ? "Parts" : titleOf(parts.flatMap(({ path }) => path))) + title,
    code: read === "output" ? relation! : `by(${arrowCode("output", read)}, ${relation})`,
  };
}

const mayBeMissing = ({ parent, blanks }: Shape): boolean =>
  parent !== undefined && (blanks.includes(undefined) || mayBeMissing(parent));
