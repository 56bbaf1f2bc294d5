import type { Task } from "../../scheduler/task.js";

type Accepts = (candidate: number) => Task<boolean>;

/**
 * Looks for the least accepted whole number below `current`. Where there is none it costs three
 * attempts at most, which matters because the last round of shrinking finds nothing anywhere.
 */
export function* findLeast(current: number, accepts: Accepts): Task<void> {
  for (const small of [0, 1]) {
    if (small >= current || (yield* accepts(small))) return;
  }
  // Beyond 2^53 there is no next number down to ask about.
  const below = current - 1;
  if (below < current && !(yield* accepts(below))) return;
  yield* bisect(1, below, accepts);
}

/** The greatest count up to `limit` that is accepted, or 0. It costs one attempt if 1 is not. */
export function* findMost(limit: number, accepts: Accepts): Task<number> {
  let accepted = 0;
  while (accepted < limit) {
    const next = Math.min(limit, Math.max(1, accepted * 2));
    if (!(yield* accepts(next))) return yield* bisect(next, accepted, accepts);
    accepted = next;
  }
  return accepted;
}

/** Narrows the gap between two numbers, in either order, and returns its accepted end. */
export function* bisect(refused: number, accepted: number, accepts: Accepts): Task<number> {
  for (;;) {
    const low = Math.min(refused, accepted);
    const high = Math.max(refused, accepted);
    // Settling the order of magnitude first is quicker when the answer is small, as most are.
    const isWide = low > 0 && high > 4 * low;
    const middle = Math.floor(isWide ? Math.sqrt(low) * Math.sqrt(high) : low + (high - low) / 2);
    if (middle <= low || middle >= high) return accepted;
    if (yield* accepts(middle)) accepted = middle;
    else refused = middle;
  }
}
