import { countByStatus } from "../runner/report.js";
import type { CutShort, Report } from "../runner/report.js";

export const plural = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

const CAUSES: Record<CutShort["reason"], string> = {
  bail: "--bail",
  stuck: "a test that blocked the process",
  SIGINT: "an interrupt",
  SIGTERM: "a termination signal",
};

export function cutShortText({ reason, notRun }: CutShort): string {
  return `The run was cut short by ${CAUSES[reason]}: ${plural(notRun, "test")} did not run.`;
}

/** The last line of a run. */
export function summaryText({ tests, cutShort, shard }: Report): string {
  const { passed, skipped, failed, invalid } = countByStatus(tests);
  if (cutShort !== null || passed < tests.length) {
    return `${passed} passed; ${skipped} skipped; ${failed + invalid} failed.`;
  }
  if (passed > 0) return `All ${passed} tests passed.`;
  return shard === null ? "No tests ran." : `Shard ${shard.index}/${shard.count} has no tests.`;
}
