/** What a comparison leaves behind for the engine, which it cannot reach from inside a `check`. */
interface Closeness {
  distance: number;
  /** Set only while the engine is listening. */
  lapses: Lapses | undefined;
}

/** Where a comparison may have been more lenient than its user thinks. */
export interface Lapses {
  /** The calls of `closeTo` with a tolerance that might accept anything. */
  wide: { limits: { abs?: number; rel?: number }; values: unknown[] }[];
  /** A property that differed, and was passed over because it is not enumerable. */
  ignoredKey?: string;
}

// The library and the command line are separate bundles, each with its own copy of this module.
const SLOT = Symbol.for("marble.closeness");
const globals = globalThis as { [SLOT]?: Closeness };

export const closeness: Closeness = (globals[SLOT] ??= { distance: 0, lapses: undefined });

/**
 * The largest gap that `closeTo` has accepted since the last call, as a share of its tolerance:
 * above 0, and at most 1. Undefined if there was none. Call it before `check` too, to start afresh.
 */
export function takeDistance(): number | undefined {
  const { distance } = closeness;
  closeness.distance = 0;
  return distance > 0 ? distance : undefined;
}
