import { makeOutputCopier } from "../values/copy.js";
import { lastRejection } from "../values/rejection.js";
import type { Explanation } from "../values/rejection.js";
import type { Evidence } from "./breach.js";

/** Stands for a value that a case did not get far enough to compute. */
export const NOT_YET = Symbol("not yet");

/**
 * Fixes what a failing case saw, before its hooks or a later case can change it.
 * `shown` is the output as `execute` gave it, and `output` is what `check` has left of it.
 */
export function evidenceOf(output: unknown, shown: unknown, expected: unknown): Evidence {
  if (shown === NOT_YET) return {};
  const checkedOutput = makeOutputCopier(output)();
  return {
    output: shown === output ? checkedOutput : shown,
    checkedOutput,
    ...(expected !== NOT_YET && { expected }),
  };
}

/** Why a stock relation has just returned false, if one has. */
export function explainRejection(): Explanation | undefined {
  try {
    return lastRejection.explain?.();
  } catch {
    // A getter threw. The report still has both values to show.
    return undefined;
  }
}
