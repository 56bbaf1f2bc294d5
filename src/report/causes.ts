import { groupBy } from "../values/group-by.js";
import type { Failure } from "./outcome.js";
import type { TestResult } from "./report.js";

/** Failures that are likely to have one cause. The first stands for them all. */
export type FailureGroup = [first: Failure, ...others: Failure[]];

/** The tests that one cause fails, each with its failures. */
export type Cause = { test: TestResult; failures: FailureGroup }[];

/** A failure with no `cause` is a group by itself. */
export function groupFailures(failures: readonly Failure[]): FailureGroup[] {
  return [...groupBy(failures, (it) => it.cause ?? it).values()] as FailureGroup[];
}

/** The causes of a whole run. There are none unless it looked for all failures, and found several. */
export function causesOf(tests: readonly TestResult[]): Cause[] {
  const all = tests.flatMap(({ failures }) => failures);
  if (all.length < 2 || all.every(({ cause }) => cause === undefined)) return [];
  const groups = tests.flatMap((test) =>
    groupFailures(test.failures).map((failures) => ({ test, failures })),
  );
  return [...groupBy(groups, ({ failures: [first] }) => first.cause ?? first).values()];
}
