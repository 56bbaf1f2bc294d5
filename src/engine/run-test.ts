import { Phase } from "../definition/phase.js";
import type { Breach } from "./breach.js";
import { conclude } from "./conclude.js";
import { explore } from "./explore.js";
import type { Outcome } from "./outcome.js";
import type { Task } from "./task.js";
import type { TestRun } from "./test-run.js";

/** What to do with a test: `marble run` explores it, `marble audit` probes it. */
export interface Examination {
  task: Task<void>;
  conclude(): Outcome;
}

export function exploration(run: TestRun): Examination {
  return { task: explore(run), conclude: () => conclude(run) };
}

/**
 * Drives a task of the test's to its end, and runs the `after` hooks if it is abandoned.
 * `settle` waits for what the test left pending to show its errors.
 */
export async function complete(
  run: TestRun,
  task: Task<void>,
  settle?: () => Promise<void> | undefined,
): Promise<void> {
  const { driver, lane } = run;
  const { halt } = await driver.drive(lane, task);
  if (halt !== undefined) {
    noteHalt(run, halt);
    for (const phase of [Phase.Combination, Phase.Test]) {
      const left = await driver.drive(lane, lane.leave(phase));
      if (left.halt === undefined && left.value !== undefined)
        run.findings.push({ breach: left.value });
    }
  }
  const settling = settle?.();
  if (settling !== undefined) await settling;
  if (lane.halt !== undefined && run.findings.length === 0) noteHalt(run, lane.halt);
  run.release();
}

/** Records why a task was abandoned, unless that only cut short the study of an earlier failure. */
export function noteHalt(run: TestRun, halt: Breach): void {
  if (run.isRerun) return;
  // A crash that is noticed late may come from an earlier case than the pending breach.
  if (run.pending !== undefined && halt.kind !== "crash")
    run.findings.push({ breach: run.pending });
  run.findings.push({ breach: halt });
  run.tally.mark(halt.combination, "f");
}
