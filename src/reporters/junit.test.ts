import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { AWKWARD_TEXTS, failed, failure, mixed } from "../../fixtures/reports/samples.js";
import { report, result, saturated } from "../../fixtures/reports/samples.js";
import type { Report } from "../report/report.js";
import { formatJunit } from "./junit.js";

interface Element {
  tag: string;
  attributes: Record<string, string>;
  text: string;
  children: Element[];
}

/** Parses the XML strictly, and gives a way to find its elements by tag. */
function parse(input: Report) {
  const elements: Element[] = [];
  const open: Element[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    const element = { tag: name, attributes: { ...attributes }, text: "", children: [] };
    open.at(-1)?.children.push(element);
    open.push(element);
    elements.push(element);
  });
  parser.on("text", (text) => open.length > 0 && (open.at(-1)!.text += text));
  parser.on("closetag", () => open.pop());
  parser.write(Buffer.from(formatJunit(input)).toString()).close();
  return (tag: string) => elements.filter((element) => element.tag === tag);
}

test("each file is a suite, and the totals add up", () => {
  const find = parse(mixed());
  expect([...find("testsuites"), ...find("testsuite")].map((it) => it.attributes)).toMatchObject([
    { tests: "4", failures: "1", errors: "1", skipped: "1", time: "1.500" },
    { name: "src/search.meta.ts", tests: "3", failures: "1", errors: "0", skipped: "1" },
    { name: "other.meta.ts", tests: "1", failures: "0", errors: "1", skipped: "0" },
  ]);
});

test("a case has its place, its time in seconds and its verdict", () => {
  const find = parse(mixed());
  expect(find("testcase").map(({ children }) => children.map(({ tag }) => tag))).toEqual([
    ["system-out"],
    ["failure"],
    ["skipped"],
    ["error"],
  ]);
  const file = "src/search.meta.ts";
  const attributes = {
    classname: "src.search_meta_ts",
    name: "fails",
    file,
    line: "21",
    time: "0.013",
  };
  expect(find("testcase")[1]!.attributes).toEqual(attributes);
  expect(find("failure")[0]!.attributes).toEqual({
    message: "the relation broke: transformSort + transformCase",
    type: "relation",
  });
  expect(find("failure")[0]!.text).toContain(`Replay: ${failure().replay}`);
  expect(find("skipped")[0]!.attributes).toEqual({ message: "needs a server" });
  expect(find("system-out")[0]!.text).toBe(
    "Warning: transformSort changed nothing.\nKnown failure: transformCase: no folding yet",
  );
});

test("several failures of a test share one element", () => {
  const failures = [failure({ message: "First." }), failure({ message: "Second." })];
  const elements = parse(report([failed({ failures })]))("failure");
  expect(elements.map(({ text }) => text)).toEqual([expect.stringMatching(/First\..*Second\./s)]);
});

test("namesakes in a file are told apart", () => {
  const tests = ["a", "a (2)", "a", "a"].map((name) => result({ name }));
  const names = parse(report(tests))("testcase").map(({ attributes }) => attributes["name"]);
  expect(names).toEqual(["a", "a (2)", "a (3)", "a (4)"]);
});

test("a run that was cut short has an error, though no test failed", () => {
  const find = parse(report([result()], { cutShort: { reason: "SIGINT", notRun: 2 } }));
  expect(find("testsuites")[0]!.attributes).toMatchObject({ tests: "2", errors: "1" });
  expect(find("error")[0]!.text).toMatch(/cut short by an interrupt: 2 tests did not run/);
});

test("a report with no tests is a document with no cases", () => {
  expect(parse(report([]))("testsuites")).toMatchObject([{ attributes: { tests: "0" } }]);
});

test.each([...AWKWARD_TEXTS, ["\ufffe\uffff", "\\ufffe\\uffff"]])(
  "%j stays text",
  (text, shown) => {
    const find = parse(report([saturated(text), result({ status: "skipped", skipReason: text })]));
    expect(find("testcase")).toHaveLength(2);
    expect(find("testcase")[0]!.attributes).toMatchObject({ name: shown, file: shown });
    expect(find("failure")[0]!.text).toContain(`Replay: ${shown}`);
    expect(find("skipped")[0]!.attributes).toEqual({ message: shown });
  },
);
