import type { Failure } from "../report/outcome.js";
import type { Report, TestResult } from "../report/report.js";
import { escapeControls } from "../values/print/escape.js";
import { failureText } from "./text/failure-text.js";
import { cutShortText, summaryText } from "./text/summary.js";

/** TAP version 14, with one test point for each test. */
export function formatTap(report: Report): string {
  const { tests, cutShort, seed } = report;
  const planned = tests.length + (cutShort?.notRun ?? 0);
  const lines = ["TAP version 14"];
  // A plan of no tests ends the stream as a success, so a harness would not read on to the bail-out.
  if (planned > 0) lines.push(`1..${planned}`, `# Seed: ${seed}`);
  else if (cutShort === null) lines.push(`1..0 # ${summaryText(report)}`);
  tests.forEach((test, index) => lines.push(testPoint(test, index + 1), ...diagnostics(test)));
  if (cutShort !== null) lines.push(`Bail out! ${cutShortText(cutShort)}`);
  else if (planned > 0) lines.push(`# ${summaryText(report)}`);
  return `${lines.join("\n")}\n`;
}

function testPoint({ name, file, status, skipReason }: TestResult, number: number): string {
  const verdict = status === "passed" || status === "skipped" ? "ok" : "not ok";
  const point = `${verdict} ${number} - ${escapeTap(`${name} (${file})`)}`;
  return status === "skipped" ? `${point} # SKIP ${escapeTap(skipReason ?? "")}`.trimEnd() : point;
}

/** Some harnesses read a brace at the end of a line as the start of a subtest. */
const escapeTap = (text: string): string =>
  escapeControls(text)
    .replace(/\{(?=\s*$)/, "\\u007b")
    .replace(/[\\#]/g, "\\$&");

function diagnostics(test: TestResult): string[] {
  const { file, line, failures, warnings, known } = test;
  if (failures.length + warnings.length + known.length === 0) return [];
  const headline = failures[0] && [`message: ${yamlString(failures[0].reason)}`, "severity: fail"];
  const yaml = [
    ...(headline ?? []),
    "at:",
    ...indent([`file: ${yamlString(file)}`, `line: ${line}`]),
    ...yamlList("failures", failures, (failure) => failureEntry(test, failure)),
    ...yamlList("warnings", warnings, (warning) => [yamlString(warning)]),
    ...yamlList("known", known, ({ transforms, reason, muted }) => [
      transformsEntry(transforms),
      `reason: ${yamlString(reason)}`,
      ...(muted ? [`muted: { cases: ${muted.cases}, baselines: ${muted.baselines} }`] : []),
    ]),
  ];
  return indent(["---", ...yaml, "..."]);
}

function failureEntry(test: TestResult, failure: Failure): string[] {
  // This text has no control characters and starts with no space, so a literal block can hold it.
  const details = escapeUnprintable(failureText(test, failure)).trimEnd().split("\n");
  return [
    `kind: ${failure.kind}`,
    transformsEntry(failure.transforms),
    ...(failure.replay === undefined ? [] : [`replay: ${yamlString(failure.replay)}`]),
    "details: |",
    ...indent(details),
  ];
}

const transformsEntry = (transforms: string[]): string =>
  `transforms: [${transforms.map(yamlString).join(", ")}]`;

function yamlList<Item>(key: string, items: Item[], linesOf: (item: Item) => string[]): string[] {
  const entries = items.flatMap((item) =>
    linesOf(item).map((line, index) => `${index === 0 ? "-" : " "} ${line}`),
  );
  return items.length === 0 ? [] : [`${key}:`, ...indent(entries)];
}

/** JSON's strings are YAML's double-quoted ones, and both read the escapes added here. */
const yamlString = (text: string): string =>
  escapeUnprintable(escapeControls(JSON.stringify(text)));

const escapeUnprintable = (text: string): string =>
  text.replace(
    /[\ufeff\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16)}`,
  );

const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);
