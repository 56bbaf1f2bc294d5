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

/**
 * Takes, each time, the relation that catches the most further mutants. One that catches none stays
 * only if it makes a kind of change that none before it makes, since mutants miss whole kinds of
 * bug: no changed operator makes a sum skip its first item.
 */
export function rank(relations: SuggestedRelation[], catches: Catches | undefined): Ranked[] {
  const caught = new Set(catches?.anyway);
  const mutantsOf = (relation: SuggestedRelation): number[] => [
    ...(catches?.byRelation.get(relation) ?? []),
  ];
  const kept: Ranked[] = [];
  for (let left = relations; left.length > 0;) {
    const isCovered = ({ coveredBy }: SuggestedRelation): boolean =>
      kept.some(({ relation }) => coveredBy.includes(relation.id));
    // It waits for a relation that says more.
    const isOutdone = (it: SuggestedRelation): boolean =>
      left.some((other) => it.coveredBy.includes(other.id) && !other.coveredBy.includes(it.id));
    const scored = left.map((relation) => {
      const mutants = mutantsOf(relation);
      return {
        relation,
        catches: mutants.length,
        adds: mutants.filter((it) => !caught.has(it)).length,
      };
    });
    const [best] = scored.sort(
      (a, b) =>
        b.adds - a.adds ||
        Number(a.relation.isMinor) - Number(b.relation.isMinor) ||
        Number(isOutdone(a.relation)) - Number(isOutdone(b.relation)) ||
        b.catches - a.catches,
    );
    const { relation, adds } = best!;
    if (adds > 0 || (!isCovered(relation) && (!relation.isMinor || kept.length < FEW)))
      kept.push(best!);
    for (const mutant of mutantsOf(relation)) caught.add(mutant);
    left = left.filter((it) => it !== relation);
  }
  return kept;
}
