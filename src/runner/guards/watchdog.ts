import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { DEFAULT_TIMEOUT } from "../../definition/settings.js";
import { setInterval } from "../../engine/clock.js";
import { OWN_FOLDER } from "../../loader/paths.js";
import { escapeControls } from "../../values/escape.js";
import { BEAT_INTERVAL, Cell, cells, RESCUE } from "./heartbeat.js";
import type { RescueReason, WatchdogData } from "./heartbeat.js";

const MOST_TO_WAIT = 2000;

const title = new Uint8Array(new SharedArrayBuffer(500));
const encoder = new TextEncoder();

export interface Rescuer {
  /** Called in the middle of whatever blocks the thread. Only synchronous work can be done. */
  rescue(reason: RescueReason): void;
  parent?: number;
}

/** Listen for SIGINT first: the watchdog takes the signal over, and passes it on. */
export function startWatchdog(rescuer: Rescuer): void {
  Atomics.store(cells, Cell.Timeout, DEFAULT_TIMEOUT);
  setInterval(() => Atomics.add(cells, Cell.Beats, 1), BEAT_INTERVAL).unref();
  Object.defineProperty(globalThis, Symbol.for(RESCUE), {
    value(reason: RescueReason) {
      Atomics.add(cells, Cell.Answers, 1);
      rescuer.rescue(reason);
    },
  });
  const workerData: WatchdogData = { cells, title, parent: rescuer.parent };
  // The user's loaders and coverage have no business in this thread.
  const options = { workerData, execArgv: [], env: {}, stdout: true, stderr: true };
  const worker = new Worker(join(OWN_FOLDER, "watchdog.cjs"), options);
  worker.on("message", () => process.emit("SIGINT", "SIGINT"));
  worker.unref();
}

/** A Ctrl-C that came before the watchdog is up, during a long case, would go unheard. */
export function awaitWatchdog(): void {
  Atomics.wait(cells, Cell.Ready, 0, MOST_TO_WAIT);
}

export function tellWatchdog(running: string, timeout: number): void {
  Atomics.add(cells, Cell.Beats, 1);
  Atomics.store(cells, Cell.Timeout, timeout);
  Atomics.store(
    cells,
    Cell.TitleLength,
    encoder.encodeInto(escapeControls(running), title).written,
  );
}
