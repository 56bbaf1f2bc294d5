import { warningsOfMembers } from "../definition/finding/ignored-members.js";
import { RunLog } from "./failure/run-log.js";
import { RunStats } from "./observers/run-stats.js";
import type { PreparedTest } from "./prepared-test.js";
import { CaseRunner } from "./subject/case-runner.js";

/** The parts of a running test. They live outside its task, so an abandoned one can be reported. */
export interface TestRun {
  readonly test: PreparedTest;
  readonly runner: CaseRunner;
  readonly stats: RunStats;
  readonly log: RunLog;
}

export function startRun(test: PreparedTest): TestRun {
  const stats = new RunStats(test.plan.names.length);
  const log = new RunLog();
  log.warnings.push(...warningsOfMembers(test.definition));
  return { test, runner: new CaseRunner(test), stats, log };
}
