import type { Mutant, MutantStatus } from "../report/mutation.js";
import type { Report } from "../report/report.js";
import { groupBy } from "../values/group-by.js";
import { catchText, changeText } from "./text/mutants/mutants-words.js";

/** A crash counts as caught, which Stryker's `RuntimeError` does not. */
const STATUSES: Record<MutantStatus, string> = {
  relation: "Killed",
  threw: "Killed",
  hung: "Timeout",
  crashed: "Killed",
  survived: "Survived",
  unreached: "NoCoverage",
  exempt: "Ignored",
  pending: "Pending",
};

/** The mutation-testing-report-schema, which Stryker's viewer and dashboard read. */
export function formatStryker(report: Report): string {
  const { files = [], mutants = [], minScore } = report.mutation ?? {};
  const mutantsOf = groupBy(mutants, ({ file }) => file);
  const low = Math.floor(minScore ?? 60);
  const sources = files.map(({ file, source }) => {
    const language = /\.[cm]?tsx?$/i.test(file) ? "typescript" : "javascript";
    const own = (mutantsOf.get(file) ?? []).map((mutant) => convert(report, mutant));
    return [file, { language, source, mutants: own }] as const;
  });
  const testFiles = [...groupBy(report.tests, ({ file }) => file)].map(([file, ofFile]) => {
    const tests = ofFile.map(({ position, name }) => ({ id: String(position), name }));
    return [file, { tests }] as const;
  });
  const result = {
    schemaVersion: "2",
    thresholds: { low, high: Math.max(low, 80) },
    framework: { name: "Marble" },
    files: Object.fromEntries(sources),
    testFiles: Object.fromEntries(testFiles),
  };
  return `${JSON.stringify(result, null, 2)}\n`;
}

function convert(report: Report, mutant: Mutant): object {
  const { id, mutator, location, replacement, status, reachedBy, catches, changed } = mutant;
  const reasons = catches.map((it) => catchText(report, it)).join("\n");
  return {
    id: String(id),
    mutatorName: mutator,
    location,
    replacement,
    status: STATUSES[status],
    statusReason: changed ? changeText(report, changed) : reasons || mutant.reason,
    coveredBy: reachedBy.map(String),
    killedBy: [...new Set(catches.map(({ test }) => String(test)))],
  };
}
