import type { Diff } from "./diff.js";

export interface Explanation {
  summary: string;
  diff?: Diff;
  /** Whether the outputs are random samples, which simpler draws in `execute` would falsify. */
  isOfSamples?: boolean;
}

interface Rejection {
  explain: (() => Explanation) | undefined;
}

// The library and the command line are separate bundles, each with its own copy of this module.
const SLOT = Symbol.for("marble.lastRejection");
const globals = globalThis as { [SLOT]?: Rejection };

/**
 * Why a stock relation last returned false. The engine clears it before each check and calls it
 * after a false one. It is lazy because a check may expect the false, as in `!equal(a, b)`.
 */
export const lastRejection: Rejection = (globals[SLOT] ??= { explain: undefined });

/** Why a stock relation has just returned false, if one has. */
export function explainRejection(): Explanation | undefined {
  try {
    return lastRejection.explain?.();
  } catch {
    // A getter threw. The report still has both values to show.
    return undefined;
  }
}
