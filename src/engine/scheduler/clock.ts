import * as timers from "node:timers";

// Taken before any test runs, because tests may replace the timers and the clock.
export const now: () => number = performance.now.bind(performance);
export const { setTimeout, clearTimeout, setInterval, clearInterval, setImmediate } = timers;

export const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));
export const sleep = (ms: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, ms));

/** A count that another thread raises at an interval. It is far cheaper to read than the clock. */
export interface Ticker {
  readonly count: Int32Array;
  readonly interval: number;
}
