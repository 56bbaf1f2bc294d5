import { matchItems } from "../values/compare/compare.js";
import { MAX_DIFFERENCES, printSide, type Difference } from "../values/diff/diff.js";
import type { Explanation } from "../values/diff/rejection.js";
import { countOf } from "../values/print/text.js";
import type { Side } from "./relation.js";

/** Some of the items of one side, by position. */
export interface Selection {
  side: Side;
  items: readonly unknown[];
  positions: number[];
}

/** Lists the items that found no partner on the other side. */
export function explainLeftovers(relation: string, sides: Selection[]): Explanation {
  const leftovers = sides.filter(({ positions }) => positions.length > 0);
  const clauses = leftovers.map(
    (selection) =>
      `${subjectOf(selection)} not in the ${selection.side === "output" ? "baseline" : "output"}`,
  );
  const differences = leftovers.flatMap((selection) =>
    listLeftovers(selection, MAX_DIFFERENCES / leftovers.length),
  );
  const total = leftovers.reduce((sum, { positions }) => sum + positions.length, 0);
  return {
    summary: `${relation}: ${clauses.join(", and ")}`,
    diff: { differences, more: total - differences.length },
  };
}

/** Lists the items that did find a partner, given those that did not. */
export function explainOverlap(unmatched: Selection): Explanation {
  const shared = complementOf(unmatched);
  const differences = shared.positions
    .slice(0, MAX_DIFFERENCES)
    .map((position) => ({ ...describeItem(shared, position), hint: "also in the baseline" }));
  return {
    summary: `disjoint: ${subjectOf(shared)} also in the baseline`,
    diff: { differences, more: shared.positions.length - differences.length },
  };
}

function listLeftovers(leftovers: Selection, limit: number): Difference[] {
  const { items, positions } = leftovers;
  const matched = complementOf(leftovers).positions.map((position) => items[position]);
  return positions.slice(0, limit).map((position) => {
    // Otherwise the reader would find the item on the other side, and doubt the report.
    const hasMatchedTwin = matchItems([items[position]], matched).onlyLeft.length === 0;
    const item = describeItem(leftovers, position);
    return hasMatchedTwin ? { ...item, hint: "a duplicate: the other side has fewer of it" } : item;
  });
}

function complementOf(selection: Selection): Selection {
  const selected = new Set(selection.positions);
  const positions = [...selection.items.keys()].filter((position) => !selected.has(position));
  return { ...selection, positions };
}

function subjectOf({ side, positions }: Selection): string {
  return `${countOf(positions.length, "item")} of the ${side} ${positions.length === 1 ? "is" : "are"}`;
}

function describeItem({ side, items }: Selection, position: number): Difference {
  const path = `[${position}]`;
  const text = printSide(items[position]);
  return side === "baseline" ? { path, expected: text } : { path, actual: text };
}
