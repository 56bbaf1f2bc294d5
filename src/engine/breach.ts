import { MalformedTest } from "../definition/errors.js";
import { UncopyableError } from "../values/copy.js";
import type { Explanation } from "../values/rejection.js";
import type { Change } from "../values/snapshot.js";
import type { Input } from "./input.js";
import type { Combination } from "./plan/subsets.js";
import type { Source } from "./random/source.js";

/** One source input, from `before("test")` to `after("test")`. */
export interface Round {
  /** What `before("test")` left in `this.value`. Never handed to user code that may change it. */
  source: unknown;
  copySource: () => unknown;
  /** Missing until the baseline has run. */
  copyBaseline: (() => unknown) | undefined;
  baselineScratch: Scratch | undefined;
  /** Missing until a transform is watched on a copy of the source. */
  compareWithSource: ((now: unknown) => Change) | undefined;
}

/** What user code did with its context during one case. Most cases never need one. */
export interface Scratch {
  notes: { label: string; value: unknown }[];
  /** By the name of the method that drew. */
  sources: Map<string, Source>;
  abort: AbortController | undefined;
  isDiscarded: boolean;
}

/** Where a test is. */
export interface Position {
  step: string;
  combination: Combination;
  input?: Input | undefined;
  round?: Round | undefined;
}

/** The values of a case, as far as it got. A missing key was never computed. */
export interface Evidence {
  followUp?: unknown;
  expected?: unknown;
  output?: unknown;
  /** The output as `check` left it. Only reruns keep it as it was before, so this is what compares. */
  checkedOutput?: unknown;
  scratch?: Scratch | undefined;
  explanation?: Explanation | undefined;
}

export type Cause =
  | { kind: "relation" }
  | { kind: "threw"; error: unknown }
  | { kind: "timeout"; reason: string; message: string }
  | { kind: "crash"; reason: string; message: string; error?: unknown }
  | { kind: "interrupted" };

/** A failure as it happened, with live values. `describe` turns it into plain data. */
export type Breach = Position & Cause & { evidence?: Evidence };

/** A breach, and what investigating it has shown so far. */
export interface Finding {
  breach: Breach;
  flaky?: { reason: string; message: string };
  shrink?: { steps: number; exhausted: boolean };
  /** The combination that fails on the input as it was found, if the shrunk one does not. */
  replayWith?: Combination;
  saved?: string | undefined;
}

/** A broken relation or an error of the user's: a failure that is safe and useful to run again. */
export function isOrdinary(breach: Breach): boolean {
  return breach.kind === "relation" || (breach.kind === "threw" && !malformationOf(breach.error));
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
