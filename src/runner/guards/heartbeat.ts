/** The cells that the main thread shares with the watchdog's. */
export const Cell = {
  /** Goes up while the event loop turns. */
  Beats: 0,
  /** The time-out of what is running. */
  Timeout: 1,
  /** Above 0 while Marble itself may block. */
  Excuses: 2,
  /** Goes up when the main thread answers a call for rescue. */
  Answers: 3,
  TitleLength: 4,
  /** 1 once the watchdog hears SIGINT. */
  Ready: 5,
  /** Never changes; the watchdog sleeps on it. */
  Pillow: 6,
} as const;

export const BEAT_INTERVAL = 100;
/** The key of the global function that the watchdog calls on a blocked main thread. */
export const RESCUE = "marble.rescue";

export type RescueReason = "stuck" | "SIGINT" | "orphaned";

export interface WatchdogData {
  cells: Int32Array;
  /** What is running, as UTF-8. */
  title: Uint8Array;
  /** The process that this one must not outlive. */
  parent: number | undefined;
}

export const cells = new Int32Array(new SharedArrayBuffer(4 * Object.keys(Cell).length));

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
