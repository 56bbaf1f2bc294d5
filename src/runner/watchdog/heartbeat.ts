import type { Ticker } from "../../engine/scheduler/clock.js";

/** The cells that the main thread shares with the watchdog's. */
export const Cell = {
  /** Goes up while the main thread gets on. */
  Beats: 0,
  /** The time-out of what is running. */
  Timeout: 1,
  /** The number of the time slice that a signal can stop, `NO_SLICE` or `STOPPING`. */
  Slice: 2,
  SliceTimeout: 3,
  /** Above 0 while Marble itself may block. */
  Excuses: 4,
  /** Goes up when the main thread answers a call for rescue. */
  Answers: 5,
  TitleLength: 6,
  /** 1 once the watchdog hears SIGINT. */
  Ready: 7,
  /** Never changes; a thread sleeps on it. */
  Sleep: 8,
  /** Goes up each time the watchdog wakes. */
  Ticks: 9,
  /** 1 once SIGTERM has come. */
  Terminated: 10,
} as const;

export const NO_SLICE = 0;
export const STOPPING = -1;
export const BEAT_INTERVAL = 50;
/** The key of the global function that the watchdog calls on a blocked main thread. */
export const RESCUE = "marble.rescue";

export type RescueReason = "stuck" | "SIGINT" | "SIGTERM";

export interface WatchdogData {
  cells: Int32Array;
  /** What is running, as UTF-8. */
  title: Uint8Array;
  /** The process that this one must not outlive. */
  parent: number | undefined;
}

export const cells = new Int32Array(new SharedArrayBuffer(4 * Object.keys(Cell).length));

export const ticker: Ticker = { count: cells.subarray(Cell.Ticks), interval: BEAT_INTERVAL };

/** Runs work of Marble's own, which may rightly block for longer than a test's time-out. */
export function excuse<Result>(work: () => Result): Result {
  Atomics.add(cells, Cell.Excuses, 1);
  try {
    return work();
  } finally {
    Atomics.add(cells, Cell.Beats, 1);
    Atomics.sub(cells, Cell.Excuses, 1);
  }
}
