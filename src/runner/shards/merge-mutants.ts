import { UsageError } from "../../definition/errors.js";
import type { Report } from "../../report/report.js";

/** The shards of `marble mutate` all have the same tests, and each has its turn of the mutants. */
export function mergeMutants(reports: Report[]): Pick<Report, "tests" | "mutation"> {
  const unfinished = reports.find(({ mutation }) => mutation === undefined);
  if (unfinished !== undefined) return { tests: unfinished.tests, mutation: undefined };
  const parts = reports.map(({ mutation }) => mutation!);
  const mutants = parts.flatMap((part) => part.mutants).sort((a, b) => a.id - b.id);
  if (mutants.some(({ id }, at) => id !== at)) {
    throw new UsageError(
      "A mutant is missing from the reports or is repeated, so one of them is damaged. Run the shards again.",
    );
  }
  const minimums = parts.flatMap(({ minScore }) => minScore ?? []);
  const minScore = minimums.length === 0 ? null : Math.max(...minimums);
  return { tests: reports[0]!.tests, mutation: { ...parts[0]!, minScore, mutants } };
}
