import { countByStatus, type CutShort, type Report, type TestResult } from "../report/report.js";
import { groupBy } from "../values/group-by.js";
import { escapeControls, escapeControlsInLines } from "../values/print/escape.js";
import { failureText } from "./text/failure-text.js";
import { knownText } from "./text/known-text.js";
import { ratesText } from "./text/rates-text.js";
import { cutShortText } from "./text/summary.js";

type Attributes = Record<string, string | number | undefined>;

/** JUnit XML, with one suite for each test file. */
export function formatJunit(report: Report): string {
  const suites = [...groupBy(report.tests, ({ file }) => file)].map(([file, tests]) =>
    suiteElement(report, file, tests),
  );
  const totals = totalsOf(report.tests);
  if (report.cutShort !== null) {
    suites.push(cutShortSuite(report.cutShort));
    totals.tests++;
    totals.errors++;
  }
  const root = { name: `marble ${report.command}`, ...totals, time: seconds(report.durationMs) };
  const lines = parent("testsuites", root, suites.flat());
  return `<?xml version="1.0" encoding="UTF-8"?>\n${lines.join("\n")}\n`;
}

/** GitLab keeps one case of each name, so a pass could hide its namesake's failure. */
function withUniqueNames(tests: readonly TestResult[]): TestResult[] {
  const taken = new Set<string>();
  const copies = new Map<string, number>();
  return tests.map((test) => {
    let name = test.name;
    let copy = copies.get(name) ?? 1;
    while (taken.has(name)) name = `${test.name} (${++copy})`;
    taken.add(name);
    copies.set(test.name, copy);
    return { ...test, name };
  });
}

function totalsOf(
  tests: readonly TestResult[],
): Record<"tests" | "failures" | "errors" | "skipped", number> {
  const { failed, invalid, skipped } = countByStatus(tests);
  return { tests: tests.length, failures: failed, errors: invalid, skipped };
}

function suiteElement({ startedAt, seed }: Report, file: string, tests: TestResult[]): string[] {
  const time = seconds(tests.reduce((sum, test) => sum + test.durationMs, 0));
  return parent("testsuite", { name: file, ...totalsOf(tests), time, timestamp: startedAt }, [
    ...parent("properties", {}, [leaf("property", { name: "seed", value: seed })]),
    ...withUniqueNames(tests).flatMap(caseElement),
  ]);
}

/** JUnit has no word for an unfinished run. Only a case in error keeps it from looking green. */
function cutShortSuite(cutShort: CutShort): string[] {
  const message = cutShortText(cutShort);
  const totals = { tests: 1, failures: 0, errors: 1, skipped: 0 };
  const identity = { classname: "marble", name: "the run was cut short", time: 0 };
  const error = leaf("error", { message, type: cutShort.reason }, message);
  return parent(
    "testsuite",
    { name: "marble", ...totals, time: 0 },
    parent("testcase", identity, [error]),
  );
}

function caseElement(test: TestResult): string[] {
  const { name, file, line, durationMs, warnings, known, rates } = test;
  const remarks = [
    ...(rates?.length ? [ratesText(rates).trimEnd()] : []),
    ...warnings.map((warning) => `Warning: ${warning}`),
    ...known.map((it) => `Known failure: ${knownText(it)}`),
  ];
  return parent(
    "testcase",
    { classname: classOf(file), name, file, line, time: seconds(durationMs) },
    [
      ...verdictElement(test),
      ...(remarks.length > 0 ? [leaf("system-out", {}, remarks.join("\n"))] : []),
    ],
  );
}

/** Jenkins takes what follows the last dot as the class, and the rest as its package. */
const classOf = (file: string): string =>
  file
    .replace(/^(?:\.\.\/)+/, "")
    .replaceAll(".", "_")
    .replaceAll("/", ".");

/** Jenkins reads only the first `failure` of a case, so one element holds them all. */
function verdictElement(test: TestResult): string[] {
  const { status, skipReason, failures } = test;
  if (status === "skipped") return [leaf("skipped", { message: skipReason }, skipReason)];
  if (failures[0] === undefined) return [];
  const { kind, reason, transforms } = failures[0];
  const message = transforms.length > 0 ? `${reason}: ${transforms.join(" + ")}` : reason;
  const details = failures.map((failure) => failureText(test, failure)).join("\n");
  return [leaf(status === "invalid" ? "error" : "failure", { message, type: kind }, details)];
}

const seconds = (milliseconds: number): string => (milliseconds / 1000).toFixed(3);

function parent(tag: string, attributes: Attributes, children: string[]): string[] {
  if (children.length === 0) return [leaf(tag, attributes)];
  const indented = children.map((child) => `  ${child}`);
  return [`<${tag}${attributeText(attributes)}>`, ...indented, `</${tag}>`];
}

function leaf(tag: string, attributes: Attributes, text?: string): string {
  const start = `<${tag}${attributeText(attributes)}`;
  if (text === undefined) return `${start}/>`;
  return `${start}>${escapeXml(escapeControlsInLines(text))}</${tag}>`;
}

function attributeText(attributes: Attributes): string {
  return Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => {
      return ` ${name}="${escapeXml(escapeControls(String(value))).replaceAll('"', "&quot;")}"`;
    })
    .join("");
}

/** XML 1.0 cannot hold the last two, not even as references. */
const XML_ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  "\ufffe": "\\ufffe",
  "\uffff": "\\uffff",
};

const escapeXml = (text: string): string =>
  text.replace(/[&<>\ufffe\uffff]/g, (character) => XML_ESCAPES[character]!);
