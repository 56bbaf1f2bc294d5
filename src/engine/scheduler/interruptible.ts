import { runInThisContext, Script } from "node:vm";

export const STOPPED = Symbol("stopped");

/** Calls `work`, and ends it from outside if it loops for longer than `timeout` milliseconds. */
export type Interruptible = <Result>(
  work: () => Result,
  timeout: number,
) => Result | typeof STOPPED;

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

/** For where no watchdog can send a signal. It is slower, since Node starts a thread each time. */
export const interruptibleByTimer: Interruptible = (work, timeout) =>
  callInScript(work, { timeout: Math.ceil(timeout) });
