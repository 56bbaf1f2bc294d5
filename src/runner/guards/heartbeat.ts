/** The cells that the main thread shares with the watchdog's. */
export const Cell = {
  /** Goes up while the main thread gets on. */
  Beats: 0,
  /** The time-out of what is running. */
  Timeout: 1,
  /** The number of the stretch of user code that a signal can stop, `NO_STRETCH` or `STOPPING`. */
  Stretch: 2,
  StretchTimeout: 3,
  /** Above 0 while Marble itself may block. */
  Excuses: 4,
  /** Goes up when the main thread answers a call for rescue. */
  Answers: 5,
  TitleLength: 6,
  /** 1 once the watchdog hears SIGINT. */
  Ready: 7,
  /** Never changes; a thread sleeps on it. */
  Pillow: 8,
} as const;

export const NO_STRETCH = 0;
export const STOPPING = -1;
export const BEAT_INTERVAL = 50;
/** The key of the global function that the watchdog calls on a blocked main thread. */
export const RESCUE = "marble.rescue";

export type RescueReason = "stuck" | "SIGINT";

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
