import { runInThisContext, Script } from "node:vm";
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

/** The key of the global through which the script finds its work. A context of its own costs more. */
const BRIDGE = "marble.bridge";
/** It catches, so that no error of the work's can pass for Node's own. */
const CALL = `try { ({ value: this["${BRIDGE}"].work() }) } catch (error) { ({ error }) }`;

interface Bridge {
  script: Script;
  scope: { work?: () => unknown };
}

let bridge: Bridge | undefined;

function openBridge(): Bridge {
  // Inside Jest, `globalThis` is not the global that a script sees.
  const global = runInThisContext("this") as Record<string, object>;
  if (!(BRIDGE in global)) Object.defineProperty(global, BRIDGE, { value: {} });
  return { script: new Script(CALL, { filename: "node:marble" }), scope: global[BRIDGE]! };
}

/** A script is the only thing that Node can stop and survive, so `work` is called from one. */
export function callInScript<Result>(
  work: () => Result,
  stopOn: { timeout: number } | { breakOnSigint: true },
): Result | typeof STOPPED {
  bridge ??= openBridge();
  // Not a function literal: V8 would put that in its old space, and the whole test with it.
  bridge.scope.work = work;
  let ending: { value: Result } | { error: unknown };
  try {
    ending = bridge.script.runInThisContext(stopOn);
  } catch (error) {
    if (STOP_CODES.includes((error as { code: string }).code)) return STOPPED;
    throw error;
  }
  if ("error" in ending) throw ending.error;
  return ending.value;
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
