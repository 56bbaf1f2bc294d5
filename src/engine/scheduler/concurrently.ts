import { Phase } from "../../definition/phase.js";
import { runCases } from "../run-case.js";
import type { CaseRunner } from "../subject/case-runner.js";
import { cloneSubject, lockValue } from "../subject/clone-subject.js";
import type { CaseQueue } from "./case-queue.js";
import { untimed, type Task } from "./task.js";

/** Has several runners take cases from one queue, each on a clone of the test object. */
export function runConcurrently(main: CaseRunner, queue: CaseQueue): Task<void> {
  const { scheduler, concurrency } = main;

  async function drain(runner: CaseRunner): Promise<void> {
    const { stoppedBy } = await scheduler.run(runner, runCases(runner, queue));
    if (stoppedBy !== undefined) {
      queue.report(runner, { isDiscarded: false, failures: [stoppedBy] });
      await scheduler.run(runner, runner.after(Phase.Combination));
    }
    scheduler.runners.delete(runner);
  }

  return untimed(async () => {
    // Marble's own work is exempt from time-outs until it first waits, and the cases must not be.
    await Promise.resolve();
    const makeClone = cloneSubject(main.test.definition);
    const unlock = lockValue(main.subject);
    const running: Promise<void>[] = [];
    try {
      // A runner takes its first case at once, so no more are made than there are cases.
      while (running.length < concurrency && main.stoppedBy === undefined && queue.hasNext())
        running.push(drain(main.fork(makeClone())));
    } finally {
      await Promise.all(running);
      unlock();
    }
  });
}
