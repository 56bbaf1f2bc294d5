import { groupBy } from "../group-by.js";
import { partsOf } from "../inspect/parts.js";
import { Hasher, hashText } from "./hash.js";
import type { Pairs, Tolerance } from "./pair.js";

/** The positions of the items that found no partner, in order. */
export interface Leftovers {
  onlyLeft: number[];
  onlyRight: number[];
}

/** Once a miss has settled the verdict, the search goes on only to explain it, within these. */
const TRIES_AFTER_A_MISS = 200;
const MAX_MISSES = 100;
/** How much of an item decides its place in the order. */
const RANKED_PARTS = 200;

/** Pairs up the items of two collections in any order: by hash, and then confirmed by a trial. */
export class ItemMatcher {
  private exactHasher: Hasher | undefined;
  private looseHasher: Hasher | undefined;

  constructor(private readonly tolerance: Tolerance | undefined) {}

  *match(left: readonly unknown[], right: readonly unknown[]): Pairs<Leftovers> {
    const all = { onlyLeft: [...left.keys()], onlyRight: [...right.keys()] };
    const rest = yield* matchRound(left, right, all, (this.exactHasher ??= new Hasher()), false);

    if (rest.onlyLeft.length === 0 || rest.onlyRight.length === 0) return rest;

    // What is left may still be within the tolerance, or hold opaque objects that may be the same.
    const { tolerance } = this;
    const hasher = (this.looseHasher ??= new Hasher({
      numbers: !!tolerance,
      opaqueIdentity: true,
    }));
    if (!tolerance) return yield* matchRound(left, right, rest, hasher, false);
    const matchInOrder = ({ onlyLeft, onlyRight }: Leftovers): Pairs<Leftovers> => {
      const sorted = {
        onlyLeft: byRank(onlyLeft, left, tolerance),
        onlyRight: byRank(onlyRight, right, tolerance),
      };
      return matchRound(left, right, sorted, hasher, true);
    };
    const missed = yield* matchInOrder(rest);
    if (missed.onlyLeft.length === 0 || rest.onlyLeft.length === left.length) return missed;
    // An identical pair may have taken the only partner of another item, as in 1, 2 against 2, 3.
    const afresh = yield* matchInOrder(all);
    return afresh.onlyLeft.length === 0 ? afresh : missed;
  }
}

/** `isCrowded` is for a hash that tells few items apart, so that a miss tries every candidate. */
function* matchRound(
  left: readonly unknown[],
  right: readonly unknown[],
  unmatched: Leftovers,
  hasher: Hasher,
  isCrowded: boolean,
): Pairs<Leftovers> {
  if (unmatched.onlyLeft.length === 0 || unmatched.onlyRight.length === 0) return unmatched;

  // Buckets are in reverse, so that taking the earliest candidate is cheap.
  const buckets = groupBy(unmatched.onlyRight.toReversed(), (at) => hasher.hash(right[at]));

  const onlyLeft: number[] = [];
  const taken = new Uint8Array(right.length);
  for (const position of unmatched.onlyLeft) {
    const item = left[position];
    const hasStopped = isCrowded && onlyLeft.length >= MAX_MISSES;
    const bucket = (hasStopped ? undefined : buckets.get(hasher.hash(item))) ?? [];
    const last =
      isCrowded && onlyLeft.length > 0 ? Math.max(0, bucket.length - TRIES_AFTER_A_MISS) : 0;
    let at = bucket.length - 1;
    for (; at >= last; at--) {
      const candidate = right[bucket[at]!];
      if (Object.is(item, candidate) || (yield { left: item, right: candidate, isTrial: true }))
        break;
    }
    if (at < last) onlyLeft.push(position);
    else taken[bucket.splice(at, 1)[0]!] = 1;
  }
  return { onlyLeft, onlyRight: unmatched.onlyRight.filter((position) => !taken[position]) };
}

/** Sorts items by a weighted sum of their numbers, which puts an item near those it is close to. */
function byRank(positions: number[], items: readonly unknown[], tolerance: Tolerance): number[] {
  const ranked = positions.map((position) => {
    let rank = 0;
    for (const [key, part] of partsOf(items[position], RANKED_PARTS)) {
      const value = key === "toJSON()" && typeof part === "string" ? Number(part) : part;
      if (typeof value !== "number" || !Number.isFinite(value)) continue;
      rank += tolerance.scale(value) * (1 + hashText(String(key)) / 2 ** 32);
    }
    return { position, rank };
  });
  return ranked.sort((a, b) => a.rank - b.rank || 0).map(({ position }) => position);
}
