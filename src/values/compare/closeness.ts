/** What `closeTo` leaves behind for the engine, which it cannot reach from inside a `check`. */
interface Closeness {
  distance: number;
  /** The tolerances that were so wide that they might accept anything. */
  wide: Map<string, { acceptsAll: boolean }> | undefined;
}

// The library and the command line are separate bundles, each with its own copy of this module.
const SLOT = Symbol.for("marble.closeness");
const globals = globalThis as { [SLOT]?: Closeness };

export const closeness: Closeness = (globals[SLOT] ??= { distance: 0, wide: undefined });

/**
 * The largest gap that `closeTo` has accepted since the last call, as a share of its tolerance:
 * above 0, and at most 1. Undefined if there was none. Call it before `check` too, to start afresh.
 */
export function takeDistance(): number | undefined {
  const { distance } = closeness;
  closeness.distance = 0;
  return distance > 0 ? distance : undefined;
}
