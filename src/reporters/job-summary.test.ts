import { expect, test } from "vitest";
import {
  AWKWARD_TEXTS,
  failed,
  failure,
  report,
  saturated,
} from "../../fixtures/reports/samples.js";
import { formatJobSummary } from "./job-summary.js";

/** What is left of Markdown without its code, by the rules of CommonMark. */
const proseOf = (markdown: string) =>
  markdown
    .replace(/^(`{3,})\w*\n[^]*?^ {0,3}\1`* *$/gm, "")
    .replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, "");

test.each([...AWKWARD_TEXTS.flat(), "```\n# loose\n````", "`a` <b>"])(
  "%j stays in code",
  (text) => {
    const prose = (it: string) => proseOf(formatJobSummary(report([saturated(it)])));
    expect(prose(text)).toBe(prose("plain"));
  },
);

test("it stays within GitHub's limit, and says what it left out", () => {
  const long = failed({ failures: [failure({ message: "é".repeat(4000) })] });
  const summary = formatJobSummary(report(Array.from({ length: 300 }, () => long)));
  expect(Buffer.byteLength(summary)).toBeLessThan(2 ** 20);
  expect(summary).toMatch(/This summary is full\. The log has \d+ more items\.\n$/);
});
