/** Indices of transforms, in the order they are applied. */
export type Combination = readonly number[];

export const containsAll = (combination: Combination, set: Combination): boolean =>
  set.every((index) => combination.includes(index));

export const isSameSet = (a: Combination, b: Combination): boolean =>
  a.length === b.length && containsAll(a, b);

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

/** Steps through subsets by size, then in declaration order, reusing one array for each size. */
export class Subsets {
  private current: number[] = [];
  private resumeAt = -1;

  constructor(
    private readonly count: number,
    private readonly maxSize: number,
  ) {}

  next(): Combination | undefined {
    const { current, count } = this;
    const size = current.length;
    let position = this.resumeAt;
    while (position >= 0 && current[position] === count - size + position) position--;
    if (position < 0) return this.grow();
    for (let index = current[position]! + 1; position < size;) current[position++] = index++;
    this.resumeAt = size - 1;
    return current;
  }

  /** Skips the other subsets of this size that begin like the current one, up to `index`. */
  skipThrough(index: number): void {
    this.resumeAt = this.current.indexOf(index);
  }

  private grow(): Combination | undefined {
    const size = this.current.length + 1;
    if (size > Math.min(this.maxSize, this.count)) return undefined;
    this.resumeAt = size - 1;
    this.current = [];
    for (let index = 0; index < size; index++) this.current.push(index);
    return this.current;
  }
}
