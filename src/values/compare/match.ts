import { groupBy } from "../group-by.js";
import { Hasher } from "./hash.js";
import type { Pairs } from "./pair.js";

/** The positions of the items that found no partner, in order. */
export interface Leftovers {
  onlyLeft: number[];
  onlyRight: number[];
}

/** Pairs up the items of two collections in any order: by hash, and then confirmed by a trial. */
export class ItemMatcher {
  private exactHasher: Hasher | undefined;
  private looseHasher: Hasher | undefined;

  constructor(private readonly hasTolerance: boolean) {}

  *match(left: readonly unknown[], right: readonly unknown[]): Pairs<Leftovers> {
    const all = { onlyLeft: [...left.keys()], onlyRight: [...right.keys()] };
    const rest = yield* matchRound(left, right, all, (this.exactHasher ??= new Hasher()), false);

    // What is left may still be within the tolerance, or hold opaque objects that may be the same.
    this.looseHasher ??= new Hasher({ numbers: this.hasTolerance, opaqueIdentity: true });
    if (this.hasTolerance) {
      rest.onlyLeft.sort(byNumberIn(left));
      rest.onlyRight.sort(byNumberIn(right));
    }
    return yield* matchRound(left, right, rest, this.looseHasher, this.hasTolerance);
  }
}

/**
 * `stopsAtMiss` is for a hash that tells few items apart. One miss settles the verdict, and each
 * further one would try every candidate again.
 */
function* matchRound(
  left: readonly unknown[],
  right: readonly unknown[],
  unmatched: Leftovers,
  hasher: Hasher,
  stopsAtMiss: boolean,
): Pairs<Leftovers> {
  if (unmatched.onlyLeft.length === 0 || unmatched.onlyRight.length === 0) return unmatched;

  // Buckets are in reverse, so that taking the earliest candidate is cheap.
  const buckets = groupBy(unmatched.onlyRight.toReversed(), (at) => hasher.hash(right[at]));

  const onlyLeft: number[] = [];
  const taken = new Uint8Array(right.length);
  for (const position of unmatched.onlyLeft) {
    const item = left[position];
    const hasStopped = stopsAtMiss && onlyLeft.length > 0;
    const bucket = (hasStopped ? undefined : buckets.get(hasher.hash(item))) ?? [];
    let at = bucket.length - 1;
    for (; at >= 0; at--) {
      const candidate = right[bucket[at]!];
      if (Object.is(item, candidate) || (yield { left: item, right: candidate, isTrial: true }))
        break;
    }
    if (at < 0) onlyLeft.push(position);
    else taken[bucket.splice(at, 1)[0]!] = 1;
  }
  return { onlyLeft, onlyRight: unmatched.onlyRight.filter((position) => !taken[position]) };
}

/** Numbers that are close pair up best in sorted order. Other items keep their order. */
function byNumberIn(items: readonly unknown[]): (a: number, b: number) => number {
  const rank = (item: unknown): number => (typeof item === "number" ? item : -Infinity);
  return (a, b) => rank(items[a]) - rank(items[b]) || a - b;
}
