import { Parser } from "tap-parser";
import type { FinalResults, Result } from "tap-parser";
import { expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { AWKWARD_TEXTS, failed, failure, mixed } from "../../fixtures/reports/samples.js";
import { report, result, saturated } from "../../fixtures/reports/samples.js";
import type { Report } from "../report/report.js";
import { failureText } from "./text/failure-text.js";
import { formatTap } from "./tap.js";

function parse(input: Report) {
  const events = Parser.parse(Buffer.from(formatTap(input)).toString(), { strict: true });
  const named = (name: string) => events.filter(([type]) => type === name).map(([, data]) => data);
  expect([...named("extra"), ...named("child")]).toEqual([]);
  return { points: named("assert") as Result[], final: named("complete")[0] as FinalResults };
}

test("a passing run is ok", () => {
  expect(formatTap(report([result()]))).toMatch(/^TAP version 14\n1\.\.1\n/);
  expect(parse(report([result()])).final).toMatchObject({ ok: true, count: 1, pass: 1 });
});

test("each test is a point with its verdict", () => {
  const { points, final } = parse(mixed());
  expect(points).toMatchObject([
    { id: 1, ok: true, skip: false, name: "passes (src/search.meta.ts)" },
    { id: 2, ok: false, name: "fails (src/search.meta.ts)" },
    { id: 3, ok: true, skip: "needs a server" },
    { id: 4, ok: false, name: "malformed (other.meta.ts)" },
  ]);
  expect(final).toMatchObject({ ok: false, count: 4, fail: 2, skip: 1, bailout: false });
});

test("warnings and known failures are diagnostics of a point that is ok", () => {
  expect(parse(mixed()).points[0]!.diag).toEqual({
    at: { file: "src/search.meta.ts", line: 7 },
    warnings: ["transformSort changed nothing."],
    known: [{ transforms: ["transformCase"], reason: "no folding yet" }],
  });
});

test("the diagnostics hold every failure", () => {
  const failures = [failure(), failure({ kind: "threw", transforms: [] })];
  const [, yaml] = /^ {2}---\n(.*)^ {2}\.\.\.$/ms.exec(formatTap(report([failed({ failures })])))!;
  expect(parseYaml(yaml!)).toEqual({
    message: "the relation broke",
    severity: "fail",
    at: { file: "src/search.meta.ts", line: 7 },
    failures: failures.map((it) => ({
      kind: it.kind,
      transforms: it.transforms,
      replay: it.replay,
      details: failureText(failed(), it),
    })),
  });
});

test("an empty shard passes, and says why it has no tests", () => {
  const { final } = parse(report([], { shard: { index: 2, count: 3, suite: "a" } }));
  expect(final).toMatchObject({ ok: true, plan: { skipReason: "Shard 2/3 has no tests." } });
});

test.each([
  [1, 2],
  [1, 0],
  [0, 2],
  [0, 0],
])("a run cut short after %i passes with %i to go bails out", (passes, notRun) => {
  const tests = Array.from({ length: passes }, () => result());
  const { final } = parse(report(tests, { cutShort: { reason: "SIGTERM", notRun } }));
  expect(final).toMatchObject({ ok: false, bailout: expect.stringContaining("cut short") });
});

test.each(AWKWARD_TEXTS)("%j stays text", (text, shown) => {
  const skipped = result({ status: "skipped", skipReason: text });
  const { points, final } = parse(report([saturated(text), skipped, result()]));
  expect(final).toMatchObject({ count: 3, fail: 1, skip: 1, todo: 0, bailout: false });
  expect(points[0]).toMatchObject({
    name: `${shown} (${shown})`,
    diag: { message: text, warnings: [text], failures: [{ transforms: [text], replay: text }] },
  });
  expect(points[0]!.diag.failures[0].details).toContain(`Replay: ${shown}`);
  expect(points[1]!.skip).toBe(shown.replace(/\{$/, "\\u007b"));
});

test("characters that YAML forbids are escaped in the diagnostics", () => {
  const input = report([failed({ failures: [failure({ reason: "\uffff", message: "\ufffe" })] })]);
  expect(formatTap(input)).not.toMatch(/[\ufffe\uffff]/);
  expect(parse(input).points[0]!.diag.message).toBe("\uffff");
});
