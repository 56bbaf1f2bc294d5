import { Phase } from "../definition/phase.js";
import type { Outcome } from "../report/outcome.js";
import { conclude } from "./conclude.js";
import type { RawFailure } from "./failure/raw-failure.js";
import { saveCounterexamples } from "./inputs/saved.js";
import type { PreparedTest } from "./prepared-test.js";
import { runTest } from "./run-test.js";
import type { Task } from "./scheduler/task.js";
import { seamsOf } from "./seams.js";
import { startRun, type TestRun } from "./test-run.js";

/** One way to go through a test, such as that of `marble run` or of `marble audit`. */
export interface Examination {
  run: TestRun;
  task: Task<void>;
  /** The outcome so far. It is also called after the task was abandoned. */
  conclude(): Outcome;
  /** A further examination, whose outcome takes the place of this one's. It can follow a time-out. */
  next?(outcome: Outcome): Examination | undefined;
}

export function plainExamination(test: PreparedTest): Examination {
  const run = startRun(test);
  const seams = seamsOf(run);
  return {
    run,
    task: runTest(run, seams),
    conclude() {
      saveCounterexamples(test, run.log);
      return conclude(run, seams.verdicts);
    },
  };
}

/**
 * Takes an examination's task to its end, and runs the `after` hooks if it is abandoned.
 * `settle` waits for the work that the test left pending to show its errors.
 */
export async function complete(
  { run, task }: Examination,
  settle?: () => Promise<void> | undefined,
): Promise<void> {
  const { runner, log } = run;
  const { scheduler } = runner;
  const { stoppedBy } = await scheduler.run(runner, task);
  if (stoppedBy !== undefined) {
    recordStop(run, stoppedBy);
    for (const phase of [Phase.Combination, Phase.Test]) {
      const hook = await scheduler.run(runner, runner.after(phase));
      if (hook.stoppedBy === undefined && hook.value !== undefined) log.add(hook.value);
    }
  }
  const settling = settle?.();
  if (settling !== undefined) await settling;
  if (runner.stoppedBy && log.counterexamples.length === 0) recordStop(run, runner.stoppedBy);
  runner.release();
}

/** Records why a task was abandoned, unless that only cut short the study of an earlier failure. */
export function recordStop({ runner, stats, log }: TestRun, failure: RawFailure): void {
  if (runner.isRerun) return;
  // A crash is noticed late, so it may come from an earlier case than the pending failure.
  if (log.pending !== undefined && failure.kind !== "crash") log.add(log.pending);
  log.add(failure);
  stats.mark(failure.combination, "f");
}
