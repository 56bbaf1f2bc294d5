import type { Position, RawFailure } from "../../engine/failure/raw-failure.js";
import type { Scheduler } from "../../engine/scheduler/scheduler.js";

/** A piece of user code with a beginning and an end: an import, a file's hook, or a test. */
export interface Activity {
  file: string;
  /** How a message names it, such as `test "query"`. */
  title: string;
  isTest: boolean;
  scheduler: Scheduler;
  timeout: number;
  detectsLeaks: boolean;
  /** Whether it has made any promise, timer or handle. */
  hasStartedWork: boolean;
  /** Takes a fault in what the activity started, once it has ended. */
  failLate(failure: RawFailure): void;
  /** Takes the failure of code that will never give the process back. */
  abandon(failure: RawFailure): void;
}

/** Who started a promise, timer or handle, directly or through others. */
export interface Owner {
  activity: Activity;
  position: Position;
  /** Where leaks are looked for: the stacks of the last few steps that led here, latest first. */
  origins?: Error[];
}
