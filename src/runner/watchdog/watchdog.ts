import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { DEFAULT_TIMEOUT } from "../../definition/settings/settings.js";
import { setInterval } from "../../engine/scheduler/clock.js";
import {
  callInScript,
  interruptibleByTimer,
  STOPPED,
  type Interruptible,
} from "../../engine/scheduler/interruptible.js";
import { OWN_FOLDER } from "../../loader/paths.js";
import { exit } from "./exit.js";
import {
  BEAT_INTERVAL,
  Cell,
  cells,
  NO_SLICE,
  RESCUE,
  STOPPING,
  type RescueReason,
  type WatchdogData,
} from "./heartbeat.js";

const MOST_TO_WAIT = 5000;

export interface Alarms {
  /** Ctrl-C. */
  interrupt(): void;
  /** Called in the middle of whatever blocks the thread. Only synchronous work can be done. */
  rescue(reason: RescueReason): void;
}

const title = Buffer.from(new SharedArrayBuffer(500));

let worker: Worker | undefined;
let alarms: Alarms | undefined;
let slices = 0;

/** A thread takes a while to come up, so this is best called long before it is awaited. */
export function startWatchdog(parent?: number): Worker {
  if (worker !== undefined) return worker;
  // A listener would make Node take SIGINT away from the watchdog.
  for (const listener of process.listeners("newListener" as never) as ((
    ...args: unknown[]
  ) => void)[]) {
    process.off("newListener", listener);
    process.on("newListener", (type, added) => type === "SIGINT" || listener(type, added));
  }
  Atomics.store(cells, Cell.Excuses, 1);
  const workerData: WatchdogData = { cells, title, parent };
  // The user's loaders and coverage have no business in this thread.
  const options = { workerData, execArgv: [], env: {}, stdout: true, stderr: true };
  // Without them, it cannot find a file in one of Yarn's archives, so it is given the text.
  const code = readFileSync(join(OWN_FOLDER, "watchdog.cjs"), "utf8");
  worker = new Worker(code, { ...options, eval: true });
  worker.on("message", () => (alarms === undefined ? exit(130) : alarms.interrupt())).unref();
  return worker;
}

export function armWatchdog(given: Alarms): void {
  alarms = given;
  startWatchdog();
  tellWatchdog("the run", DEFAULT_TIMEOUT);
  setInterval(() => Atomics.add(cells, Cell.Beats, 1), BEAT_INTERVAL).unref();
  Object.defineProperty(globalThis, Symbol.for(RESCUE), {
    value(reason: RescueReason, beats: number) {
      Atomics.add(cells, Cell.Answers, 1);
      if (Atomics.load(cells, Cell.Beats) === beats) given.rescue(reason);
    },
  });
}

/** Returns once the watchdog is up. From then on it times the main thread. */
export function awaitWatchdog(): void {
  Atomics.wait(cells, Cell.Ready, 0, MOST_TO_WAIT);
  Atomics.sub(cells, Cell.Excuses, 1);
}

export function tellWatchdog(running: string, timeout: number): void {
  Atomics.add(cells, Cell.Beats, 1);
  Atomics.store(cells, Cell.Timeout, timeout);
  Atomics.store(cells, Cell.TitleLength, title.write(running));
}

/** Has the watchdog stop the work with a signal, which costs a twentieth of a `vm` time-out. */
export const interruptible: Interruptible = (work, timeout) => {
  Atomics.add(cells, Cell.Beats, 1);
  const canSignal = process.platform !== "win32" && Atomics.load(cells, Cell.Ready) === 1;
  if (!canSignal) return interruptibleByTimer(work, timeout);
  const slice = (slices = (slices % 2 ** 30) + 1);
  const excuses = Atomics.load(cells, Cell.Excuses);
  Atomics.store(cells, Cell.SliceTimeout, timeout);
  const result = callInScript(
    () => {
      Atomics.store(cells, Cell.Slice, slice);
      try {
        return work();
      } finally {
        // A signal that is on its way must land here, or it would pass for Ctrl-C.
        while (Atomics.compareExchange(cells, Cell.Slice, slice, NO_SLICE) === STOPPING);
      }
    },
    { breakOnSigint: true },
  );
  if (result !== STOPPED) return result;
  Atomics.add(cells, Cell.Beats, 1);
  Atomics.store(cells, Cell.Excuses, excuses);
  if (Atomics.exchange(cells, Cell.Slice, NO_SLICE) !== STOPPING) alarms!.interrupt();
  return STOPPED;
};
