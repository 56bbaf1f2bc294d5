import type { RunSettings } from "../../definition/settings/settings.js";
import { mergeReportFiles } from "../../runner/shards/merge-reports.js";
import { exitCodeOf, finish } from "../ending.js";
import { openReporters, readDestinations } from "../reporting.js";

/** `marble report`: tells the merged results to the reporters as if they had just happened. */
export async function reportCommand(files: string[], flags: RunSettings): Promise<never> {
  const destinations = readDestinations(flags);
  const report = mergeReportFiles(files);
  if (report.mutation && flags.minScore !== undefined) report.mutation.minScore = flags.minScore;
  const tell = await openReporters(destinations, flags);
  const total = report.tests.length + (report.cutShort?.notRun ?? 0);
  for (const [at, result] of report.tests.entries()) {
    tell({ type: "test-start", test: result, number: at + 1, total });
    tell({ type: "test-end", result });
  }
  tell({ type: "run-end", report });
  finish(exitCodeOf(report));
}
