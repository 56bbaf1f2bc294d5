import type { Position, RawFailure, WhatFailed } from "../failure/raw-failure.js";
import { now, type Ticker } from "./clock.js";
import { isThenable, type Task } from "./task.js";

/** Runs user code one step at a time, and knows which step it is in and for how long. */
export class StepRunner {
  /** The user's method that is running, or ran last. */
  step = "";
  // The times start as fractions, so that V8 need not change how it stores them.
  startedAt = 0.5;
  /** When the current time slice ends, and the event loop should get a turn. */
  sliceEndsAt = 0.5;
  /** Set to make the scheduler abandon the runner's task. */
  stoppedBy: RawFailure | undefined = undefined;
  /** Set while the scheduler waits for a promise of the user's. */
  wake: (() => void) | undefined = undefined;
  /** Where there is one, the clock is read only when this has moved on. */
  ticker: Ticker | undefined = undefined;
  private lastTick = -1;

  constructor(readonly timeout: number) {}

  /** The time-out, and the time by which `startedAt` may lag the real start of a step. */
  get limit(): number {
    return this.timeout + (this.ticker?.interval ?? 0);
  }

  /** Ends one timed step and starts the next. If true, the task must yield. */
  checkDeadline(what = "The case"): boolean {
    const tick = this.ticker?.count[0];
    if (tick === this.lastTick) return false;
    this.lastTick = tick ?? -1;
    const time = now();
    if (time - this.startedAt > this.limit) this.timeOut(what);
    this.startedAt = time;
    return time >= this.sliceEndsAt;
  }

  /** Calls user code as a timed step of its own. */
  *call(step: string, method: () => unknown): Task<unknown> {
    this.step = step;
    try {
      const result = method();
      return isThenable(result) ? yield result : result;
    } finally {
      if (this.checkDeadline(step)) yield;
    }
  }

  /** The first reason to stop wins. Without `where`, it happened where the runner is now. */
  stop(what: WhatFailed, where?: Position): void {
    this.stoppedBy ??= where === undefined ? this.failure(what) : { ...where, ...what };
    this.sliceEndsAt = 0;
    this.lastTick = -1;
    this.wake?.();
  }

  timeOut(culprit = this.step): void {
    this.stop({
      kind: "timeout",
      reason: `timed out after ${this.timeout} ms`,
      message: `${culprit} timed out after ${this.timeout} ms. If it needs longer, raise --timeout.`,
    });
  }

  position(): Position {
    return { step: this.step, combination: [] };
  }

  failure(what: WhatFailed): RawFailure {
    return { ...this.position(), ...what };
  }

  /** Tells the abandoned user code to stop. */
  abort(): void {}
}
