/** Indices of transforms, in the order they are applied. */
export type Combination = readonly number[];

export const NO_TRANSFORMS: Combination = [];

/** Whether the combination has each transform of the set, as often as the set does. */
export const containsAll = (combination: Combination, set: Combination): boolean =>
  set.every((index) => combination.includes(index)) &&
  set.every((index) => timesIn(combination, index) >= timesIn(set, index));

const timesIn = (combination: Combination, index: number): number =>
  combination.reduce((times, it) => times + Number(it === index), 0);

/** Whether it is in declaration order, with no repeats. */
export const isSubset = (combination: Combination): boolean =>
  combination.every((index, at) => at === 0 || index > combination[at - 1]!);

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
