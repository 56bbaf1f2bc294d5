import { join } from "node:path";
import { expect, test } from "vitest";
import { mixed, report, result } from "../../../fixtures/reports/samples.js";
import { UsageError } from "../../definition/errors.js";
import { project } from "../../../test/helpers/cli.js";
import { mergeReportFiles } from "./merge-reports.js";
import type { Report } from "../../report/report.js";

function merge(...reports: Report[]) {
  const files = reports.map((it, index) => [`${"abc"[index]}.json`, JSON.stringify(it)] as const);
  const folder = project(Object.fromEntries(files));
  return mergeReportFiles(files.map(([name]) => join(folder, name)));
}

function shard(index: number, count: number, fields: Partial<Report> = {}): Report {
  const tests = mixed().tests.filter(({ position }) => position % count === index - 1);
  return { ...mixed(), shard: { index, count, suite: "a" }, tests, ...fields };
}

test("shards in any order give the report of the whole run", () => {
  expect(merge(shard(3, 3), shard(1, 3), shard(2, 3))).toEqual(mixed());
  expect(merge(shard(1, 1))).toEqual(mixed());
});

test("one unsharded report comes back, in order", () => {
  expect(merge({ ...mixed(), tests: mixed().tests.toReversed() })).toEqual(mixed());
});

test("a shard may be empty", () => {
  const { tests } = report([result()]);
  expect(merge(shard(1, 2, { tests }), shard(2, 2, { tests: [] })).tests).toEqual(tests);
});

test("the run has the first shard's seed, the earliest start and the longest duration", () => {
  const second = { seed: 7, startedAt: "2026-01-01T00:00:00.000Z", durationMs: 9000 };
  expect(merge(shard(2, 2, second), shard(1, 2))).toMatchObject({ ...second, seed: 42 });
});

test("unknown fields of every shard are kept", () => {
  const shards = [
    { ...shard(1, 2), commit: "abc", job: 1 },
    { ...shard(2, 2), branch: "main", job: 2 },
  ];
  expect(merge(...shards)).toMatchObject({ commit: "abc", branch: "main", job: 1 });
});

test("shards that were cut short make a run that was, and a signal is its reason", () => {
  const merged = merge(
    shard(1, 3, { tests: [], cutShort: { reason: "bail", notRun: 2 } }),
    shard(2, 3),
    shard(3, 3, { tests: [], cutShort: { reason: "SIGTERM", notRun: 1 } }),
  );
  expect(merged.cutShort).toEqual({ reason: "SIGTERM", notRun: 3 });
});

const otherSuite = { shard: { index: 2, count: 2, suite: "b" } };

test.each<[string, Report[], RegExp]>([
  ["no report", [], /No report was given/],
  [
    "a missing shard",
    [shard(1, 3), shard(3, 3)],
    /Shard 2\/3 is missing from .*a\.json, .*b\.json/,
  ],
  ["many missing shards", [shard(2, 500)], /Shards 1\/500, 3\/500, .* and 489 more are missing/],
  [
    "a repeated shard",
    [shard(1, 2), shard(2, 2), shard(1, 2)],
    /1\/2 is repeated.*a\.json.*c\.json/,
  ],
  [
    "different counts",
    [shard(1, 2), shard(2, 3)],
    /a\.json is shard 1\/2, but .*b\.json is shard 2\/3/,
  ],
  ["different suites", [shard(1, 2), shard(2, 2, otherSuite)], /b\.json are shards of different/],
  ["different commands", [shard(1, 2), shard(2, 2, { command: "audit" })], /b\.json.*marble audit/],
  ["a whole run among shards", [shard(1, 1), mixed()], /b\.json is the report of a whole run/],
  [
    "a test in two shards",
    [shard(1, 2), shard(2, 2, { tests: mixed().tests })],
    /"passes" in .*b\.json/,
  ],
  ["a lost test", [shard(1, 2), shard(2, 2, { tests: [] })], /No test has position 1/],
])("refuses %s", (_, reports, message) => {
  expect(() => merge(...reports)).toThrow(UsageError);
  expect(() => merge(...reports)).toThrow(message);
});
