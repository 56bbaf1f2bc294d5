import type { Failure } from "../../report/outcome.js";
import { countByStatus, type CutShort, type Report } from "../../report/report.js";
import { countOf } from "../../values/print/text.js";
import { mutationSummary } from "./mutants/mutants-words.js";

const CAUSES: Record<CutShort["reason"], string> = {
  bail: "--bail",
  stuck: "a test that blocked the process",
  SIGINT: "an interrupt",
  SIGTERM: "a termination signal",
};

export function cutShortText({ reason, notRun }: CutShort): string {
  // While the files load, the number of tests is not known yet.
  const rest = notRun > 0 ? `: ${countOf(notRun, "test")} did not run` : "";
  return `The run was cut short by ${CAUSES[reason]}${rest}.`;
}

/** The last line of a run. */
export function summaryText({ command, tests, cutShort, shard, mutation }: Report): string {
  if (mutation !== undefined) return mutationSummary(mutation, shard);
  if (command === "audit" && (tests.length > 0 || cutShort !== null)) return auditSummary(tests);
  const { passed, skipped, failed, invalid } = countByStatus(tests);
  if (cutShort !== null || passed < tests.length) {
    return `${passed} passed; ${skipped} skipped; ${failed + invalid} failed.`;
  }
  if (passed > 0) return `All ${passed} tests passed.`;
  return shard === null ? "No tests ran." : `Shard ${shard.index}/${shard.count} has no tests.`;
}

function auditSummary(tests: Report["tests"]): string {
  const { skipped } = countByStatus(tests);
  const findingsOfEach = tests.map(({ failures }) => failures.filter(isFinding).length);
  const findings = findingsOfEach.reduce((sum, count) => sum + count, 0);
  const failed = tests.filter(({ failures }) => !failures.every(isFinding)).length;
  const clauses = [
    findings === 0
      ? "no findings"
      : `${countOf(findings, "finding")} in ${countOf(findingsOfEach.filter(Boolean).length, "test")}`,
    failed > 0 && `${failed} failed`,
    skipped > 0 && `${skipped} skipped`,
  ];
  return `Audited ${countOf(tests.length - skipped, "test")}: ${clauses.filter(Boolean).join("; ")}.`;
}

const isFinding = ({ kind }: Failure): boolean => kind === "finding";
