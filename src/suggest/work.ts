import type { SourceRewrite } from "../loader/bundle/source-rewrite.js";
import { realPathOf } from "../loader/paths.js";
import type { TestResult } from "../report/report.js";
import type { RunOptions } from "../runner/options.js";
import { runSuite, type Suite } from "../runner/run-suite.js";

/** What all phases work with. */
export interface Work {
  /** Of the draft's file. */
  path: string;
  options: RunOptions;
  /** Fires on an interrupt. */
  signal: AbortSignal;
}

/** Lets the finished text run in the place of the draft, so that nothing is written to try it. */
export const inPlaceOfDraft =
  ({ path }: Work, text: string): SourceRewrite =>
  (source) =>
    source.path === realPathOf(path) ? { text } : undefined;

/** Fires after this long, or on an interrupt. */
export const within = ({ signal }: Work, milliseconds: number): AbortSignal => {
  const control = new AbortController();
  const stop = (): void => control.abort();
  if (signal.aborted) stop();
  setTimeout(stop, Math.min(milliseconds, 2 ** 31 - 1)).unref();
  signal.addEventListener("abort", stop);
  return control.signal;
};

/** Runs tests in a job. If the signal fires, it gives the results so far. */
export function runJobs(suite: Suite): Promise<TestResult[]> {
  return new Promise((resolve, reject) => {
    if (suite.signal?.aborted) return resolve([]);
    const listener: Suite["listener"] = (event) =>
      event.type === "run-end" && resolve(event.report.tests);
    runSuite({ ...suite, listener }).catch(reject);
  });
}
