import { causesOf, groupFailures, type FailureGroup } from "../report/causes.js";
import type { Report, TestResult } from "../report/report.js";
import { escapeControls } from "../values/print/escape.js";
import { countOf } from "../values/print/text.js";
import { causesText, groupText } from "./text/causes-text.js";
import { knownText } from "./text/known-text.js";
import { NO_PAINT } from "./text/paint.js";
import { cutShortText, summaryText } from "./text/summary.js";

/** GitHub drops a step's whole summary above 1 MiB. This leaves room for other commands' part. */
const MAX_BYTES = 500_000;

/** Markdown for the page of a GitHub Actions job. Users' text is only ever in code. */
export function formatJobSummary(report: Report): string {
  const { command, cutShort, shard, tests } = report;
  const causes = causesOf(tests);
  const title = `marble ${command}${shard ? `, shard ${shard.index}/${shard.count}` : ""}`;
  const sections = [
    `## ${title}: ${summaryText(report)}`,
    ...(cutShort ? [`**${cutShortText(cutShort)}**`] : []),
    ...(causes.length > 0 ? [codeBlock(causesText(causes, NO_PAINT))] : []),
    ...tests.flatMap((test) => groupFailures(test.failures).map((it) => failureSection(test, it))),
    ...tests.flatMap(remarksSection),
  ];
  let room = MAX_BYTES;
  const fitting = sections.filter((section) => {
    const size = Buffer.byteLength(section);
    if (size > room) return false;
    room -= size;
    return true;
  });
  const left = sections.length - fitting.length;
  if (left > 0) fitting.push(`This summary is full. The log has ${countOf(left, "more item")}.`);
  return `\n${fitting.join("\n\n")}\n`;
}

/** Replay lines have a block of their own, which GitHub gives a button to copy. */
function failureSection(test: TestResult, failures: FailureGroup): string {
  const { replay: _, ...shown } = failures[0];
  const replays = new Set(failures.flatMap(({ replay }) => replay ?? []).map(escapeControls));
  return [
    `### ✕ ${codeSpan(test.name)}`,
    codeBlock(groupText(test, failures, NO_PAINT, shown)),
    ...(replays.size > 0 ? ["Replay:", codeBlock([...replays].join("\n"), "sh")] : []),
  ].join("\n\n");
}

function remarksSection({ name, known, warnings }: TestResult): string[] {
  const lines = [
    ...known.map((it) => `Known failure: ${knownText(it)}`),
    ...warnings.map((it) => `Warning: ${it}`),
  ];
  if (lines.length === 0) return [];
  return [`### ⚠ ${codeSpan(name)}\n\n${codeBlock(lines.map(escapeControls).join("\n"))}`];
}

/** More backticks than the text has in a row, so that nothing in it can end the code. */
function fenceFor(text: string, least: number): string {
  const runs = text.match(/`+/g)?.map(({ length }) => length + 1) ?? [];
  return "`".repeat(runs.reduce((most, run) => Math.max(most, run), least));
}

function codeSpan(text: string): string {
  const fence = fenceFor(text, 1);
  return `${fence} ${escapeControls(text)} ${fence}`;
}

function codeBlock(text: string, language = "text"): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text.trimEnd()}\n${fence}`;
}
