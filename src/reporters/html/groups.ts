import type { TestResult } from "../../report/report.js";

/** The page's sections, the most urgent first. `warned` tests passed, but have something to say. */
export const GROUPS = ["failed", "warned", "passed", "skipped"] as const;
export type Group = (typeof GROUPS)[number];

export const GROUP_TITLES: Record<Group, string> = {
  failed: "Failed",
  warned: "Passed with warnings",
  passed: "Passed",
  skipped: "Skipped",
};

function groupOf({ status, warnings, known }: TestResult): Group {
  if (status === "invalid") return "failed";
  return status === "passed" && warnings.length + known.length > 0 ? "warned" : status;
}

/** The groups that have tests. */
export function groupTests(all: readonly TestResult[]): { group: Group; tests: TestResult[] }[] {
  return GROUPS.map((group) => ({
    group,
    tests: all.filter((test) => groupOf(test) === group),
  })).filter(({ tests }) => tests.length > 0);
}
