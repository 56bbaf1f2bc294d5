import type { Shard } from "../definition/settings/settings.js";
import type { Mutation } from "./mutation.js";
import type { Outcome } from "./outcome.js";

export type TestStatus = "passed" | "failed" | "skipped" | "invalid";

export interface TestIdentity {
  /** The test's name, or the path of a file that gave no tests. */
  name: string;
  /** Relative to the folder of the run, with forward slashes. */
  file: string;
  line: number;
  transforms: string[];
  /** The place of the test among all that were selected, over all shards, from 0. */
  position: number;
}

export interface TestResult extends TestIdentity, Outcome {
  status: TestStatus;
  durationMs: number;
  skipReason?: string;
}

export interface CutShort {
  /** `stuck`: a test blocked the process in a way that cannot be interrupted. */
  reason: "bail" | "stuck" | "SIGINT" | "SIGTERM";
  /** Selected tests that have no result. */
  notRun: number;
}

/** The JSON report. Every other report is made from it. */
export interface Report {
  version: 1;
  command: "run" | "audit" | "mutate" | "suggest";
  seed: number;
  /** `suite` is a digest of the selected tests, equal in shards that belong together. */
  shard: (Shard & { suite: string }) | null;
  cutShort: CutShort | null;
  startedAt: string;
  durationMs: number;
  tests: TestResult[];
  /** From `marble mutate`, if its tests passed. */
  mutation?: Mutation;
}

export function countByStatus(tests: readonly TestResult[]): Record<TestStatus, number> {
  const counts = { passed: 0, failed: 0, skipped: 0, invalid: 0 };
  for (const { status } of tests) counts[status]++;
  return counts;
}

export function statusOf({ failures }: Outcome): TestStatus {
  if (failures.some(({ kind }) => kind === "invalid")) return "invalid";
  return failures.length > 0 ? "failed" : "passed";
}
