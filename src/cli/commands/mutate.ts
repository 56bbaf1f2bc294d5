import { findTestFiles, resolveOptions } from "../../config/options.js";
import { isLive } from "../../config/terminal.js";
import type { RunSettings } from "../../definition/settings/settings.js";
import { Jobs } from "../../mutate/jobs.js";
import { mutate } from "../../mutate/mutate.js";
import { targetsOf } from "../../mutate/targets.js";
import type { Report } from "../../report/report.js";
import { MutantsProgress } from "../../reporters/text/mutants/mutants-progress.js";
import { runSuite } from "../../runner/run-suite.js";
import { abort, ExitCode, exitCodeOf, finish } from "../ending.js";
import { openReporters, readDestinations } from "../reporting.js";
import { print } from "../terminal.js";

/** `marble mutate`. All code runs in jobs, so that no mutant can take this process with it. */
export async function mutateCommand(given: string[], flags: RunSettings): Promise<never> {
  const options = await resolveOptions("mutate", flags);
  const { settings } = options;
  const destinations = readDestinations(settings);
  const paths = await findTestFiles(given, options);
  const targets = targetsOf(paths, options);
  const tell = await openReporters(destinations, settings);
  const interrupt = new AbortController();
  const { signal } = interrupt;
  for (const name of ["SIGINT", "SIGTERM"]) process.on(name, () => interrupt.abort(name));

  let report = await new Promise<Report>((resolve, reject) => {
    // Shards divide the mutants, so each needs all tests.
    const whole = { ...options, settings: { ...settings, shard: undefined } };
    runSuite({
      options: whole,
      paths,
      signal,
      listener(event) {
        try {
          if (event.type === "run-end") resolve(event.report);
          else tell(event);
        } catch (error) {
          abort(error);
        }
      },
    }).catch(reject);
  });
  if (exitCodeOf(report) === ExitCode.Passed && report.tests.length > 0) {
    const isShown = isLive() || settings.quiet !== true;
    const progress = new MutantsProgress((text) => isShown && print("stderr", text), isLive());
    const jobs = new Jobs(options, signal, progress.show);
    try {
      report = await mutate(jobs, paths, targets, report);
    } finally {
      jobs.end();
      progress.end();
    }
    report.durationMs = Date.now() - Date.parse(report.startedAt);
  }
  if (signal.aborted) report.cutShort = { notRun: 0, ...report.cutShort, reason: signal.reason };
  tell({ type: "run-end", report });
  finish(exitCodeOf(report));
}
