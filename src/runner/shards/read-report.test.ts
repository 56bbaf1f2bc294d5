import { join } from "node:path";
import { expect, test } from "vitest";
import { failed, failure, mixed, report } from "../../../fixtures/reports/samples.js";
import { result, saturated } from "../../../fixtures/reports/samples.js";
import { UsageError } from "../../definition/errors.js";
import { formatJson } from "../../reporters/json.js";
import { project } from "../../../test/helpers/cli.js";
import { readReport } from "./read-report.js";

const read = (content: string | Uint8Array) =>
  readReport(join(project({ "a.json": content }), "a.json"));

function complaintOf(action: () => unknown) {
  expect(action).toThrow(UsageError);
  return expect(action);
}

const complaintAbout = (data: unknown) => complaintOf(() => read(JSON.stringify(data)));

const full = () =>
  report([saturated("é 🙂"), result({ status: "skipped", skipReason: "later" })], {
    shard: { index: 1, count: 2, suite: "a" },
    cutShort: { reason: "bail", notRun: 1 },
  });

const text = formatJson(full());

test.each([
  ["UTF-8", text],
  ["UTF-8 with a BOM and CRLF", `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ["UTF-16LE", Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
])("reads %s", (_, content) => {
  expect(read(content)).toEqual(full());
});

test("keeps fields that it does not know", () => {
  const data = { ...mixed(), commit: "abc", tests: [{ ...failed(), owner: { team: "search" } }] };
  expect(read(JSON.stringify(data))).toEqual(data);
});

test("names any field whose value is of the wrong type", () => {
  const data = JSON.parse(text);
  const spoilEach = (holder: Record<string, unknown>, path: string) => {
    for (const [key, value] of Object.entries(holder)) {
      const place = Array.isArray(holder) ? `${path}[${key}]` : `${path}.${key}`.replace(/^\./, "");
      holder[key] = typeof value === "string" ? 5 : "5";
      complaintAbout(data).toThrow(`: ${place} must be`);
      holder[key] = value;
      if (typeof value === "object") spoilEach(value as typeof holder, place);
    }
  };
  spoilEach(data, "");
});

test.each([
  [null, "it must be an object"],
  [{ name: "a package" }, "version is missing"],
  [{ ...mixed(), cutShort: undefined }, "cutShort is missing"],
  [report([], { startedAt: "soon" }), "startedAt must be a date"],
  [report([], { shard: { index: 3, count: 2, suite: "a" } }), "there is no shard 3/2"],
  [report([result({ cases: -1 })]), "tests[0].cases must be a whole number from 0"],
  [{ ...mixed(), tests: [{ ...result(), status: "toString" }] }, "status must be one of passed,"],
  [report([result({ grid: ["p", "p"] })]), 'the grid of test "query"'],
  [report([result({ grid: ["x"] })]), "grid[0] must be made of"],
  [report([failed({ status: "passed" })]), '"passed", but its failures make it "failed"'],
  [report([failed({ status: "skipped" })]), '"skipped", but its failures make it "failed"'],
  [report([result({ status: "failed" })]), '"failed", but its failures make it "passed"'],
  [report([failed({ failures: [failure({ kind: "invalid" })] })]), 'make it "invalid"'],
])("refuses a damaged report (%#)", (data, cause) => {
  complaintAbout(data).toThrow(cause);
  complaintAbout(data).toThrow(/a\.json is damaged.*Write it again/);
});

test("asks for an update before it looks at the shape of a newer report", () => {
  complaintAbout({ version: 2 }).toThrow(/a\.json is a version 2 report.*Update marble-meta/);
});

test.each([
  ["an empty file", "", /it is empty/],
  ["half a file", text.slice(0, 200), /JSON/],
  ["bytes that are not text", Uint8Array.of(0x7b, 0xc3, 0x28), /UTF-8/],
])("refuses %s", (_, content, cause) => {
  const prefix = "a\\.json is not a JSON report: .*";
  complaintOf(() => read(content)).toThrow(new RegExp(prefix + cause.source));
});

test("refuses a missing file and a folder", () => {
  complaintOf(() => readReport(join(project(), "a.json"))).toThrow("a.json does not exist");
  complaintOf(() => readReport(project())).toThrow("is a folder");
});
