import type { Breach, Cause, Position } from "./breach.js";
import { clearTimeout, nextTurn, now, setTimeout } from "./clock.js";
import { interruptibleByTimer, STOPPED } from "./interruptible.js";
import type { Interruptible } from "./interruptible.js";
import type { Lane } from "./lane.js";
import type { Pause, Task } from "./task.js";

/** How long synchronous cases run between turns of the event loop, in milliseconds. */
const BATCH = 25;

/** The process's view of what is running, to blame stray errors and notice a blocked loop. */
export interface Supervisor {
  /** The lane whose code is on the stack. */
  active: Lane | undefined;
  interruptible: Interruptible;
  /** Runs work of Marble's own, which may rightly block for longer than a test's time-out. */
  excuse<Result>(work: () => Result): Result;
}

export type Driven<Result> = { value: Result; halt?: undefined } | { halt: Breach };
type Resumption = { value: unknown } | { error: unknown };

/** Runs tasks to their end, or abandons them when they time out or are stopped. */
export class Driver {
  readonly lanes = new Set<Lane>();
  private turnedAt = now();

  constructor(
    private readonly supervisor: Supervisor = {
      active: undefined,
      interruptible: interruptibleByTimer(),
      excuse: (work) => work(),
    },
  ) {}

  stop(cause: Cause, where?: Position): void {
    for (const lane of this.lanes) lane.stop(cause, where);
  }

  async drive<Result>(lane: Lane, task: Task<Result>): Promise<Driven<Result>> {
    this.lanes.add(lane);
    lane.startedAt = now();
    let resumption: Resumption = { value: undefined };
    while (lane.halt === undefined) {
      const step = this.advance(lane, task, resumption);
      if (step === STOPPED) lane.timeOut();
      else if (step.done && lane.halt === undefined) return { value: step.value };
      else if (!step.done) resumption = await this.wait(lane, step.value);
    }
    const { halt } = lane;
    lane.halt = undefined;
    lane.abort();
    return { halt };
  }

  private advance<Result>(
    lane: Lane,
    task: Task<Result>,
    resumption: Resumption,
  ): IteratorResult<Pause, Result> | typeof STOPPED {
    const { supervisor } = this;
    const resume = (): IteratorResult<Pause, Result> =>
      "error" in resumption ? task.throw(resumption.error) : task.next(resumption.value);
    lane.pauseAt = this.turnedAt + BATCH;
    supervisor.active = lane;
    try {
      // The last case of a batch starts within BATCH, so it gets its whole time-out.
      return supervisor.interruptible(resume, lane.timeout + BATCH);
    } finally {
      supervisor.active = undefined;
    }
  }

  private async wait(lane: Lane, pause: Pause): Promise<Resumption> {
    if (pause !== undefined && "then" in pause) return settle(lane, pause);
    let resumption: Resumption = { value: undefined };
    if (lane.halt !== undefined) return resumption;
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
    lane.startedAt = now();
    return resumption;
  }
}

/** Waits for a promise of the user's, unless the lane times out or is stopped first. */
function settle(lane: Lane, promise: PromiseLike<unknown>): Promise<Resumption> {
  return new Promise((resolve) => {
    const timer = setTimeout(
      () => lane.timeOut(),
      Math.max(1, Math.ceil(lane.startedAt + lane.timeout - now())),
    );
    const finish = (resumption: Resumption = { value: undefined }): void => {
      clearTimeout(timer);
      resolve(resumption);
    };
    lane.wake = finish;
    Promise.resolve(promise).then(
      (value) => finish({ value }),
      (error: unknown) => finish({ error }),
    );
    if (lane.halt !== undefined) lane.wake();
  });
}
