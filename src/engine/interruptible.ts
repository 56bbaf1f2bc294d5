import { createContext, Script } from "node:vm";
import { now } from "./clock.js";

export const STOPPED = Symbol("stopped");

/** Calls `work`, and ends it from outside if it loops for longer than `timeout` milliseconds. */
export type Interruptible = <Result>(
  work: () => Result,
  timeout: number,
) => Result | typeof STOPPED;

/**
 * Node starts a thread for each time-out, which would dwarf a cheap asynchronous case. So after
 * this many calls, one is interruptible only once a `GUARD_INTERVAL` has passed.
 */
const ALWAYS_GUARDED = 500;
const GUARD_INTERVAL = 2;
const STOP_CODES = ["ERR_SCRIPT_EXECUTION_TIMEOUT", "ERR_SCRIPT_EXECUTION_INTERRUPTED"];

let bridge: { script: Script; scope: { work?: () => void } } | undefined;

/** A script is the only thing that Node can stop and survive, so `work` is called from one. */
export function callInScript<Result>(
  work: () => Result,
  stopOn: { timeout: number } | { breakOnSigint: true },
): Result | typeof STOPPED {
  bridge ??= { script: new Script("work()", { filename: "node:marble" }), scope: createContext() };
  let result: Result | undefined;
  let thrown: { error: unknown } | undefined;
  bridge.scope.work = () => {
    try {
      result = work();
    } catch (error) {
      thrown = { error };
    }
  };
  try {
    bridge.script.runInContext(bridge.scope, stopOn);
  } catch (error) {
    if (STOP_CODES.includes((error as { code: string }).code)) return STOPPED;
    throw error;
  }
  if (thrown !== undefined) throw thrown.error;
  return result!;
}

/** For where no watchdog can send a signal. */
export function interruptibleByTimer(): Interruptible {
  let [calls, guardedAt] = [0, 0];
  return (work, timeout) => {
    if (calls++ >= ALWAYS_GUARDED && now() < guardedAt + GUARD_INTERVAL) return work();
    guardedAt = now();
    return callInScript(work, { timeout: Math.ceil(timeout) });
  };
}
