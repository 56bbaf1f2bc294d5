import { isSame, matchItems } from "../../values/compare/compare.js";
import type { Step } from "../../values/print/path.js";
import { printLine } from "../../values/print/print.js";

/** A part of an output that a mutant changed. */
export interface Change {
  steps: Step[];
  original: unknown;
  mutated: unknown;
  /** Empty for a baseline. */
  transforms: string[];
}

/** Fewer values than this may fit a pattern by chance. */
const SEVERAL = 3;

/**
 * The kind of relation that would notice these changes to one part of the output. A relation misses
 * an error that baseline and follow-up share, so it takes a transform under which that error differs.
 */
export function missingRelation(changes: Change[]): string | undefined {
  if (changes.every(({ transforms }) => transforms.length > 0)) {
    const names = [...new Set(changes.flatMap(({ transforms }) => transforms))].join(" and ");
    return `an exact expectation for ${names}, or a tighter check: only follow-up outputs changed`;
  }
  const [first] = changes as [Change];
  const ofItems = new Set(changes.map((it) => changeOfItems(it.original, it.mutated)));
  const isOnly = (kind: string): boolean => ofItems.size === 1 && ofItems.has(kind as never);
  if (isOnly("reordered"))
    return "one about order, such as a transform that must reverse the items";
  if (isOnly("lost")) return "one that adds an item which must show up, or parts that make a whole";
  if (isOnly("gained")) return "one that adds an item which must not show up, or disjoint parts";

  const isVaried = new Set(changes.map(({ original }) => printLine(original))).size >= SEVERAL;
  if (isVaried && hasOne(changes, (original, mutated) => mutated - original)) {
    return "one that scales the input and expects the output to scale: it is off by a constant";
  }
  if (isVaried && hasOne(changes, (original, mutated) => mutated / original)) {
    return "one that expects the output to move by a known amount: it is off by a factor";
  }
  const isOneValue = changes.every(({ mutated }) => isSame(mutated, first.mutated));
  if (isOneValue && (isVaried || !first.mutated || first.mutated === true)) {
    return "one under which this must change, with an expectation: it is stuck at one value";
  }
  return undefined;
}

/** Whether all are numbers, and the measure is the same for all and not 0. */
function hasOne(
  changes: Change[],
  measure: (original: number, mutated: number) => number,
): boolean {
  const measures = changes.map(({ original, mutated }) =>
    typeof original === "number" && typeof mutated === "number" ? measure(original, mutated) : NaN,
  );
  const [first] = measures as [number];
  return measures.every((it) => Math.abs(it - first) < 1e-6 * Math.abs(first));
}

/** How a list that is known to differ has changed. Undefined if it both gained and lost items. */
export function changeOfItems(
  original: unknown,
  mutated: unknown,
): "reordered" | "lost" | "gained" | undefined {
  const isList = (it: unknown): it is Iterable<unknown> => Array.isArray(it) || it instanceof Set;
  if (!isList(original) || !isList(mutated)) return undefined;
  const { onlyLeft: lost, onlyRight: gained } = matchItems([...original], [...mutated]);
  if (lost.length > 0) return gained.length > 0 ? undefined : "lost";
  return gained.length > 0 ? "gained" : "reordered";
}
