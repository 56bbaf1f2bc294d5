import type { Breach, Cause, Position } from "./breach.js";
import { now } from "./clock.js";
import { isThenable } from "./task.js";
import type { Task } from "./task.js";

/** One line of execution through user code: where it is, and how long it has been there. */
export class Lane {
  /** The user's method that is running, or ran last. */
  step = "";
  startedAt = 0.5;
  /** When the current batch should let the event loop turn. */
  pauseAt = 0.5;
  /** Set to make the driver abandon the lane's task. */
  halt: Breach | undefined = undefined;
  /** Set while the driver waits for a promise of the user's. */
  wake: (() => void) | undefined = undefined;

  constructor(readonly timeout: number) {}

  /** Ends a timed stretch and starts the next. If true, the task must yield. */
  lap(stretch = "The case"): boolean {
    const time = now();
    if (time - this.startedAt > this.timeout) this.timeOut(stretch);
    this.startedAt = time;
    return time >= this.pauseAt;
  }

  /** Calls user code as a timed stretch of its own. */
  *call(step: string, method: () => unknown): Task<unknown> {
    this.step = step;
    try {
      const result = method();
      return isThenable(result) ? yield result : result;
    } finally {
      if (this.lap(step)) yield;
    }
  }

  /** The first cause wins. Without `where`, it happened where the lane is now. */
  stop(cause: Cause, where?: Position): void {
    this.halt ??= where === undefined ? this.breach(cause) : { ...where, ...cause };
    this.pauseAt = 0;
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

  breach(cause: Cause): Breach {
    return { ...this.position(), ...cause };
  }

  /** Tells the abandoned user code to stop. */
  abort(): void {}
}
