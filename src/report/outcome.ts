import type { Diff } from "../values/diff/diff.js";
import type { Json } from "../values/tagged/tags.js";
import type { Rates } from "./rates.js";

export type FailureKind =
  /** `check` returned false. */
  | "relation"
  | "threw"
  | "timeout"
  /** An uncaught exception, a floating rejection, `process.exit`, or a job that died. */
  | "crash"
  | "flaky"
  /** The relation broke more often than `maxFailureRate` allows. */
  | "rate"
  /** The inputs ended before a rate was known to be within `maxFailureRate` or above it. */
  | "undecided"
  /** A malformed test, or a file that does not load. */
  | "invalid"
  /** Every case was discarded. */
  | "discarded"
  | "leak"
  /** A warning, under `strict`. */
  | "warning"
  /** A known failure no longer fails. */
  | "fixed"
  /** What `marble audit` found. */
  | "finding";

export interface StackFrame {
  name?: string;
  file: string;
  line: number;
  column: number;
}

export interface ErrorReport {
  /** The error's name and message, and its causes. */
  text: string;
  /** Without the frames of Marble and of Node. */
  frames: StackFrame[];
  /** The source around the first frame in the user's own code. */
  code?: { at: StackFrame; lines: { line: number; text: string }[] };
}

/** A failing case in a form that can run again. Values are tagged JSON, as in a saved failure. */
export interface RecordedCase {
  /** Missing if it cannot be written. Then `given`, `arbitrary` or the draws of `generate` lead to it. */
  source?: Json;
  followUp?: Json;
  /** The place of the source input in `values`. */
  given?: number;
  arbitrary?: { key: string; size: number; path: number[] };
  /** By the name of the method that drew. */
  draws: Record<string, number[]>;
}

/** Plain data. Values are already printed, and bounded in size. */
export interface Failure {
  kind: FailureKind;
  /** A few words, such as "execute threw". */
  reason: string;
  /** What happened and, where Marble knows it, the fix. */
  message: string;
  /** The failing combination; empty for a failure outside any. */
  transforms: string[];
  /** The method that was running, such as `execute` or `before("test")`. */
  step?: string;
  source?: string;
  input?: string;
  baseline?: string;
  /** The baseline after the transforms' expectations. */
  expected?: string;
  output?: string;
  notes?: { label: string; value: string }[];
  diff?: Diff;
  /** From the source input to the follow-up input, where they are too long to compare by eye. */
  inputDiff?: Diff;
  error?: ErrorReport;
  /** For a rate, the first few cases that broke. */
  examples?: Example[];
  /** How the input was shrunk, and whether the budget ran out before it was done. */
  shrink?: { steps: number; exhausted: boolean };
  /** The file that the input was saved to or read from. */
  saved?: string;
  replay?: string;
  case?: RecordedCase;
  /** Under `allFailures`, a name that failures share if they are likely to have one cause. */
  cause?: string;
  /** Under `allFailures`, how many later inputs failed in the same way with the same transforms. */
  recurrences?: number;
}

export type Example = Pick<
  Failure,
  | "message"
  | "source"
  | "input"
  | "baseline"
  | "expected"
  | "output"
  | "notes"
  | "diff"
  | "inputDiff"
>;

export interface KnownResult {
  /** Empty for an entry that has only `when`. */
  transforms: string[];
  reason: string;
  /** How many failures it muted. Older reports lack this. */
  muted?: { cases: number; baselines: number };
}

/** What `marble audit` learned that is not a finding. */
export interface AuditNotes {
  hints: string[];
  /** How many corrupted outputs `check` was given, and how many it rejected. */
  corruptions: { tried: number; rejected: number };
  /** The lines that run in only one of the baseline and the follow-up. */
  reach: { transform: string; files: { file: string; lines: number[] }[] }[];
}

export interface Outcome {
  /** Source inputs that ran. */
  inputs: number;
  /** Combinations that ran, over all inputs, without the reruns that explain a failure. */
  cases: number;
  /** Cases and inputs that `assume` discarded. */
  discarded: number;
  failures: Failure[];
  warnings: string[];
  /** The known failures that still fail. */
  known: KnownResult[];
  /** What a plan that samples the combinations did and did not cover. */
  coverage?: string;
  /**
   * Singles and pairs, as a triangle: character `j` of row `i` is the pair of transforms `j` and
   * `i`, or transform `i` alone where `j` is `i`. `p` passed, `f` failed, `k` is a known failure,
   * and `-` was not run.
   */
  grid: string[];
  /** What `maxFailureRate` measured. */
  rates?: Rates[];
  audit?: AuditNotes;
}

export function emptyOutcome(failures: Failure[] = []): Outcome {
  return { inputs: 0, cases: 0, discarded: 0, failures, warnings: [], known: [], grid: [] };
}

/** A failure outside any combination. */
export function plainFailure(kind: FailureKind, reason: string, message: string): Failure {
  return { kind, reason, message, transforms: [] };
}
