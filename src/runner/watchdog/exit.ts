import { closeSync } from "node:fs";
import { callInScript } from "../../engine/scheduler/interruptible.js";
import { Cell, cells } from "./heartbeat.js";

const LISTENER_TIMEOUT = 2000;

type Exit = (code?: unknown) => never;
const exits = process as unknown as { exit: Exit; reallyExit: Exit };
const { reallyExit } = exits;

/** From now on only `exit` ends the process. */
export function interceptExit(instead: Exit): void {
  exits.exit = instead;
  exits.reallyExit = instead;
}

/** Ends the process with this code, whatever handles are open and whatever exit listeners do. */
export function exit(code: number): never {
  process.exitCode = code;
  interceptExit(() => {
    throw new Error("The process is exiting already.");
  });
  for (const listener of process.listeners("exit")) {
    try {
      callInScript(() => listener.call(process, code), { timeout: LISTENER_TIMEOUT });
    } catch {
      // The reports are written, and the other listeners still have their cleaning to do.
    }
  }
  // After a rescue, Node would announce that it is waiting for a debugger.
  if (Atomics.load(cells, Cell.Answers) > 0) closeSync(2);
  return reallyExit.call(process, code);
}
