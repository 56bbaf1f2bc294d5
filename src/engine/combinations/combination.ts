/** Indices of transforms, in the order they are applied. */
export type Combination = readonly number[];

export const NO_TRANSFORMS: Combination = [];

export const containsAll = (combination: Combination, set: Combination): boolean =>
  set.every((index) => combination.includes(index));

export const isSameSet = (a: Combination, b: Combination): boolean =>
  a.length === b.length && containsAll(a, b);

export const isSameOrder = (a: Combination, b: Combination): boolean =>
  a.length === b.length && a.every((index, at) => index === b[at]);

export const sorted = (combination: Combination): Combination =>
  combination.toSorted((a, b) => a - b);

/** How many non-empty subsets of `count` items have at most `maxSize` of them. */
export function countSubsets(count: number, maxSize: number): number {
  let total = 0;
  let ofSize = 1;
  for (let size = 1; size <= Math.min(maxSize, count); size++) {
    ofSize = (ofSize * (count - size + 1)) / size;
    total += ofSize;
  }
  return total;
}
