import type { SuggestedRelation } from "./suggestions.js";

/** What a relation is worth. */
export interface Ranked {
  relation: SuggestedRelation;
  /** The mutants that it catches. */
  catches: number;
  /** Those of them that no relation before it catches, nor the draft's own transforms. */
  adds: number;
}

/** The mutants that each relation catches, and those that need none of them. */
export interface Catches {
  byRelation: ReadonlyMap<SuggestedRelation, ReadonlySet<number>>;
  anyway: ReadonlySet<number>;
  total: number;
}

/** With fewer relations than this, a minor one is better than none. */
const FEW = 2;
/** How many relations may try their luck on the mutants, though others seem to cover them. */
const SPARES = 6;

/**
 * Takes, each time, the relation that catches the most further mutants. One that catches none stays
 * only if it makes a kind of change that none before it makes, since mutants miss whole kinds of
 * bug: no changed operator makes a sum skip its first item.
 */
export function rank(relations: SuggestedRelation[], catches?: Catches): Ranked[] {
  const caught = new Set(catches?.anyway);
  const mutantsOf = (relation: SuggestedRelation): number[] => [
    ...(catches?.byRelation.get(relation) ?? []),
  ];
  const score = (relation: SuggestedRelation): Ranked => {
    const mutants = mutantsOf(relation);
    return {
      relation,
      catches: mutants.length,
      adds: mutants.filter((it) => !caught.has(it)).length,
    };
  };
  const kept: Ranked[] = [];
  for (let left = relations.toSorted(byPromise); left.length > 0;) {
    const best = left.map(score).reduce((a, b) => (b.adds > a.adds ? b : a));
    const { relation, adds } = best;
    const isCovered = kept.some((it) => relation.coveredBy.includes(it.relation.id));
    if (adds > 0 || (!isCovered && (!relation.isMinor || kept.length < FEW))) kept.push(best);
    for (const mutant of mutantsOf(relation)) caught.add(mutant);
    left = left.filter((it) => it !== relation);
  }
  return kept.sort((a, b) => b.adds - a.adds || b.catches - a.catches);
}

/** Those that are worth the time to confirm them and to try them on mutants, in their order. */
export function shortlist(relations: SuggestedRelation[]): SuggestedRelation[] {
  const sure = new Set(rank(relations).map(({ relation }) => relation));
  // The less is said of a place, the more may be left to catch there.
  const spares = relations
    .filter((it) => !sure.has(it))
    .sort(
      (a, b) => Number(a.isMinor) - Number(b.isMinor) || a.coveredBy.length - b.coveredBy.length,
    )
    .slice(0, SPARES);
  return relations.filter((it) => sure.has(it) || spares.includes(it));
}

const byPromise = (a: SuggestedRelation, b: SuggestedRelation): number =>
  Number(a.isMinor) - Number(b.isMinor) || b.strength - a.strength;
