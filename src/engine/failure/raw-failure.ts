import { MalformedTest } from "../../definition/errors.js";
import { UncopyableError } from "../../values/copy/copy.js";
import type { Explanation } from "../../values/diff/rejection.js";
import type { Combination } from "../combinations/combination.js";
import type { Input, InputRun } from "../inputs/input.js";
import type { CaseState } from "../subject/case-state.js";

/** Where a test is. */
export interface Position {
  /** The user's method that is running, or ran last. */
  step: string;
  combination: Combination;
  input?: Input | undefined;
  inputRun?: InputRun | undefined;
}

export type WhatFailed =
  | { kind: "relation" }
  | { kind: "threw"; error: unknown }
  | { kind: "timeout"; reason: string; message: string }
  | { kind: "crash"; reason: string; message: string; error?: unknown }
  | { kind: "interrupted" };

/** The values of a case, as far as it got. A missing key was never computed. */
export interface CaseValues {
  followUp?: unknown;
  expected?: unknown;
  /** In a rerun, the output as `execute` gave it. Otherwise the same as `checkedOutput`. */
  output?: unknown;
  /** The output as `check` left it. A first run has no other, so it is what reruns compare with. */
  checkedOutput?: unknown;
  state?: CaseState | undefined;
  explanation?: Explanation | undefined;
}

/** A failure as it happened, with live values. */
export type RawFailure = Position & WhatFailed & { values?: CaseValues };

/** A failure, and what running it again has shown so far. `describe` turns it into plain data. */
export interface Counterexample {
  /** The failure as it first happened. */
  readonly found: RawFailure;
  /** Its simplest form so far. */
  failure: RawFailure;
  flaky?: { reason: string; message: string };
  shrink?: { steps: number; exhausted: boolean };
  /** The combination that fails on the input as it was found, if the shrunk one does not. */
  replayWith?: Combination;
  saved?: string | undefined;
  cause?: string;
  recurrences?: number;
  /** Whether a replay that stops at its first failure might show another one. */
  hasRival?: boolean;
}

export interface CaseResult {
  readonly isDiscarded: boolean;
  /** The case's own failure, then that of its `after` hook. */
  readonly failures: readonly RawFailure[];
}

/** A broken relation or an error of the user's: a failure that is safe and useful to run again. */
export function isOrdinary(failure: RawFailure): boolean {
  return (
    failure.kind === "relation" || (failure.kind === "threw" && !malformationOf(failure.error))
  );
}

/** An ordinary failure of a baseline or a case, which running that again should repeat. */
export function isRepeatable(failure: RawFailure): boolean {
  return isOrdinary(failure) && failure.input !== undefined && failure.step !== 'after("test")';
}

export function malformationOf(error: unknown): MalformedTest | undefined {
  try {
    if (error instanceof MalformedTest) return error;
    if (!(error instanceof UncopyableError)) return undefined;
  } catch {
    // A revoked proxy throws even from `instanceof`.
    return undefined;
  }
  return new MalformedTest(
    "the input cannot be copied",
    `${error.message}. Add a \`clone(value)\` method that returns a copy of the input.`,
  );
}
