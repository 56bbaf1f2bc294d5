import { createContext, Script } from "node:vm";

export const TIMED_OUT = Symbol("timed out");

let bridge: { script: Script; scope: { work?: () => void } } | undefined;

/** Calls `work`, and ends it from outside if it loops for longer than `timeout` milliseconds. */
export function interruptible<Result>(
  work: () => Result,
  timeout: number,
): Result | typeof TIMED_OUT {
  bridge ??= { script: new Script("work()", { filename: "node:marble" }), scope: createContext() };
  let finish: (() => Result) | undefined;
  bridge.scope.work = () => {
    try {
      const result = work();
      finish = () => result;
    } catch (error) {
      finish = () => {
        throw error;
      };
    }
  };
  try {
    bridge.script.runInContext(bridge.scope, { timeout: Math.ceil(timeout) });
  } catch (error) {
    if ((error as { code?: string }).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
  }
  return finish === undefined ? TIMED_OUT : finish();
}
