import { matchItems } from "../compare/compare.js";
import { Hasher } from "../compare/hash.js";
import { ABSENT, type Aligner, type Pairs } from "../compare/pair.js";

/** How far past a difference to look for the place where two sequences agree again. */
const LOOK_AHEAD = 16;
/** One equal element could be a coincidence. */
const AGREEING_RUN = 2;

/** The hashes of a sequence, and the stretch of it that is still to be aligned. */
interface Cursor {
  hashes: Int32Array;
  at: number;
  end: number;
}

/**
 * Lines up two sequences so that an insertion or a removal is one difference, not a shift of all
 * that follows. Hashes only guide the pairing: every pair is still compared.
 */
export function makeAligner(): Aligner {
  const hasher = new Hasher();
  const cursorOn = (items: ArrayLike<unknown>): Cursor => ({
    hashes: new Int32Array(items.length).map((_, at) => hasher.hash(items[at])),
    at: 0,
    end: items.length,
  });
  return (left, right) => align(left, right, cursorOn(left), cursorOn(right));
}

function* align(left: ArrayLike<unknown>, right: ArrayLike<unknown>, l: Cursor, r: Cursor): Pairs {
  function* advance(leftCount: number, rightCount: number): Pairs {
    for (let offset = 0; offset < leftCount || offset < rightCount; offset++) {
      const step = offset < rightCount ? r.at : l.at;
      const leftItem = offset < leftCount ? left[l.at++] : ABSENT;
      const rightItem = offset < rightCount ? right[r.at++] : ABSENT;
      if (!Object.is(leftItem, rightItem)) yield { left: leftItem, right: rightItem, step };
    }
  }

  const start = agreeingLength(l, r, 0, 0, Infinity);
  if (start < l.end && isReordering(left, right, l, r)) {
    const hint = "the same items in another order";
    yield { left: left[start], right: right[start], step: start, hint };
    return;
  }

  while (Math.min(l.end, r.end) > start && l.hashes[l.end - 1] === r.hashes[r.end - 1]) {
    l.end--;
    r.end--;
  }
  while (l.at < l.end && r.at < r.end) {
    const agreeing = agreeingLength(l, r, 0, 0, Infinity);
    yield* agreeing > 0 ? advance(agreeing, agreeing) : advance(...skipToAgreement(l, r));
  }
  yield* advance(l.end - l.at, r.end - r.at);
  yield* advance(left.length - l.end, right.length - r.end);
}

function agreeingLength(
  l: Cursor,
  r: Cursor,
  leftSkip: number,
  rightSkip: number,
  max: number,
): number {
  const leftStart = l.at + leftSkip;
  const rightStart = r.at + rightSkip;
  const limit = Math.min(max, l.end - leftStart, r.end - rightStart);
  let length = 0;
  while (length < limit && l.hashes[leftStart + length] === r.hashes[rightStart + length]) length++;
  return length;
}

/** The fewest elements to pass over on each side for the sequences to agree again. */
function skipToAgreement(l: Cursor, r: Cursor): [number, number] {
  const leftRest = l.end - l.at;
  const rightRest = r.end - r.at;
  function agreesAfter(leftSkip: number, rightSkip: number): boolean {
    if (leftSkip > leftRest || rightSkip > rightRest) return false;
    const longerRest = Math.max(leftRest - leftSkip, rightRest - rightSkip);
    const run = Math.min(AGREEING_RUN, longerRest);
    return agreeingLength(l, r, leftSkip, rightSkip, run) === run;
  }

  for (let far = 1; far <= LOOK_AHEAD; far++) {
    for (let near = far; near >= 0; near--) {
      if (agreesAfter(far, near)) return [far, near];
      if (agreesAfter(near, far)) return [near, far];
    }
  }
  const changed = Math.min(LOOK_AHEAD, leftRest, rightRest);
  return [changed, changed];
}

function isReordering(
  left: ArrayLike<unknown>,
  right: ArrayLike<unknown>,
  l: Cursor,
  r: Cursor,
): boolean {
  const sum = ({ hashes }: Cursor): number => hashes.reduce((total, hash) => (total + hash) | 0, 0);
  if (left.length !== right.length || sum(l) !== sum(r)) return false;
  const { onlyLeft, doubt } = matchItems(Array.from(left), Array.from(right));
  return onlyLeft.length === 0 && !doubt;
}
