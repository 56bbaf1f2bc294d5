import { constrain } from "./constrain.js";
import { construct, type Strength } from "./constructions.js";

/** Working around forbidden sets visits every setting, and at strength 4 that is 63 million. */
export const MAX_TRANSFORMS_AT_STRENGTH_4 = 100;

/**
 * Combinations that, with the baseline, show every on/off setting of any `strength` transforms.
 * A row lists the transforms that are on, in ascending order. No row holds a whole `forbidden` set,
 * and only the settings that hold one go uncovered.
 */
export function coveringArray(
  count: number,
  strength: Strength,
  forbidden: readonly (readonly number[])[] = [],
): number[][] {
  if (strength === 4 && count > MAX_TRANSFORMS_AT_STRENGTH_4) {
    throw new RangeError(
      `Strength 4 handles up to ${MAX_TRANSFORMS_AT_STRENGTH_4} transforms, not ${count}. ` +
        "Use strength 3, or split the test.",
    );
  }

  // A transform that is forbidden by itself needs no column, and no set with it can be completed.
  const sets = forbidden.map((set) => [...new Set(set)]);
  const banned = new Set(sets.filter((set) => set.length === 1).flat());
  const transforms = [...Array(count).keys()].filter((transform) => !banned.has(transform));
  const constraints = sets
    .map((set) => set.map((transform) => transforms.indexOf(transform)))
    .filter((columns) => columns.length > 1 && !columns.includes(-1));

  const plain = construct(transforms.length, strength);
  const matrix = constraints.length > 0 ? constrain(plain, strength, constraints) : plain;

  const rows = matrix.map((cells) => transforms.filter((_, column) => cells[column] === 1));
  const distinct = new Map(rows.map((row) => [row.join(), row]));
  return [...distinct.values()].filter((row) => row.length > 0);
}
