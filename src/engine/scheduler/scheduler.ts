import type { Position, RawFailure, WhatFailed } from "../failure/raw-failure.js";
import { clearTimeout, nextTurn, now, setTimeout, type Ticker } from "./clock.js";
import { interruptibleByTimer, STOPPED, type Interruptible } from "./interruptible.js";
import type { StepRunner } from "./step-runner.js";
import type { Pause, Task } from "./task.js";

/** How long synchronous cases run between turns of the event loop, in milliseconds. */
const TIME_SLICE = 25;
/** A shorter time-out is too fine to be measured in ticks. */
const LEAST_TIMEOUT_FOR_TICKS = 1000;

/** The process's view of what is running, to blame stray errors and notice a blocked loop. */
export interface Supervisor {
  /** The runner whose code is on the stack. */
  active: StepRunner | undefined;
  interruptible: Interruptible;
  ticker?: Ticker;
  /** Runs work of Marble's own, which may rightly block for longer than a test's time-out. */
  excuse<Result>(work: () => Result): Result;
}

export type Ending<Result> = { value: Result; stoppedBy?: undefined } | { stoppedBy: RawFailure };
type Resumption = { value: unknown } | { error: unknown };

/** Runs tasks to their end in time slices, or abandons them when they time out or are stopped. */
export class Scheduler {
  readonly runners = new Set<StepRunner>();
  private turnedAt = now();

  constructor(
    private readonly supervisor: Supervisor = {
      active: undefined,
      interruptible: interruptibleByTimer,
      excuse: (work) => work(),
    },
  ) {}

  stop(what: WhatFailed, where?: Position): void {
    for (const runner of this.runners) runner.stop(what, where);
  }

  async run<Result>(runner: StepRunner, task: Task<Result>): Promise<Ending<Result>> {
    this.runners.add(runner);
    if (runner.timeout >= LEAST_TIMEOUT_FOR_TICKS) runner.ticker = this.supervisor.ticker;
    runner.startedAt = now();
    let resumption: Resumption = { value: undefined };
    while (runner.stoppedBy === undefined) {
      const step = this.runSlice(runner, task, resumption);
      if (step === STOPPED) runner.timeOut();
      else if (step.done && runner.stoppedBy === undefined) return { value: step.value };
      else if (!step.done) resumption = await this.wait(runner, step.value);
    }
    const { stoppedBy } = runner;
    runner.stoppedBy = undefined;
    runner.abort();
    return { stoppedBy };
  }

  private runSlice<Result>(
    runner: StepRunner,
    task: Task<Result>,
    resumption: Resumption,
  ): IteratorResult<Pause, Result> | typeof STOPPED {
    const { supervisor } = this;
    const resume = (): IteratorResult<Pause, Result> =>
      "error" in resumption ? task.throw(resumption.error) : task.next(resumption.value);
    runner.sliceEndsAt = this.turnedAt + TIME_SLICE;
    supervisor.active = runner;
    try {
      // The last case of a slice may start at its very end, and still gets its whole time-out.
      return supervisor.interruptible(resume, runner.limit + TIME_SLICE);
    } finally {
      supervisor.active = undefined;
    }
  }

  private async wait(runner: StepRunner, pause: Pause): Promise<Resumption> {
    if (pause !== undefined && "then" in pause) return settle(runner, pause);
    let resumption: Resumption = { value: undefined };
    if (runner.stoppedBy !== undefined) return resumption;
    if (pause === undefined) {
      await nextTurn();
      this.turnedAt = now();
    } else {
      try {
        resumption = { value: await this.supervisor.excuse(pause.ownWork) };
      } catch (error) {
        resumption = { error };
      }
    }
    runner.startedAt = now();
    return resumption;
  }
}

/** Waits for a promise of the user's, unless the runner times out or is stopped first. */
function settle(runner: StepRunner, promise: PromiseLike<unknown>): Promise<Resumption> {
  return new Promise((resolve) => {
    const timer = setTimeout(
      () => runner.timeOut(),
      Math.max(1, Math.ceil(runner.startedAt + runner.limit - now())),
    );
    const finish = (resumption: Resumption = { value: undefined }): void => {
      clearTimeout(timer);
      resolve(resumption);
    };
    runner.wake = finish;
    Promise.resolve(promise).then(
      (value) => finish({ value }),
      (error: unknown) => finish({ error }),
    );
    if (runner.stoppedBy !== undefined) runner.wake();
  });
}
