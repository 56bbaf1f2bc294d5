import type { ErrorReport, Example, Failure, StackFrame } from "../../report/outcome.js";
import type { TestIdentity } from "../../report/report.js";
import type { Diff, Difference } from "../../values/diff/diff.js";
import { escapeControls, escapeControlsInLines } from "../../values/print/escape.js";
import { countOf, groupDigits } from "../../values/print/text.js";
import { NO_PAINT, type Paint } from "./paint.js";

type Place = Pick<TestIdentity, "file" | "line">;

/** A failure as the text report shows it after the test's name. It ends with a line feed. */
export function failureText(test: Place, failure: Failure, paint: Paint = NO_PAINT): string {
  const { transforms } = failure;
  const blamesTransforms =
    transforms.length > 0 && !["flaky", "invalid", "finding"].includes(failure.kind);
  const headline = blamesTransforms
    ? "Test case failed with transformation(s):"
    : `${failure.kind === "finding" ? "FINDING" : "FAIL"} (${escapeControls(failure.reason)})`;
  const head = transforms.map((name) => `  >> ${paint.bold(escapeControls(name))}\n`).join("");
  const details = detailsOf(test, failure, paint).flatMap((block) => block.split("\n"));
  const body = details.map((line) => (line === "" ? "\n" : `  ${line}\n`)).join("");
  return `${paint.red(headline)}\n${head}\n${body}`;
}

function detailsOf({ file, line }: Place, failure: Failure, paint: Paint): string[] {
  const { message, error, replay } = failure;
  const blocks = [paint.cyan(escapeControls(`${file}:${line}`)), escapeControlsInLines(message)];
  if (error !== undefined) blocks.push(...errorLines(error, paint));
  blocks.push(...caseLines(failure, paint));
  for (const [index, example] of failure.examples?.entries() ?? []) {
    const title = paint.bold(`Example ${index + 1}:`);
    blocks.push(
      `\n${title} ${escapeControlsInLines(example.message)}`,
      ...caseLines(example, paint),
    );
  }
  blocks.push(...historyOf(failure).map(escapeControls));
  if (replay !== undefined) blocks.push(`${paint.bold("Replay:")} ${escapeControls(replay)}`);
  return blocks;
}

/** How the input was shrunk, where it was saved and how often it came back, as sentences. */
export function historyOf({ shrink, saved, recurrences }: Failure): string[] {
  const sentences: string[] = [];
  const steps = countOf(shrink?.steps ?? 0, "step");
  if (shrink?.exhausted)
    sentences.push(`Shrinking ran out of budget after ${steps}; a simpler input may exist.`);
  else if (shrink?.steps) sentences.push(`Shrunk in ${steps}.`);
  if (saved !== undefined) sentences.push(`Saved as ${saved}, which runs first from now on.`);
  if (recurrences) sentences.push(`It failed ${countOf(recurrences, "more time")} after this.`);
  return sentences;
}

export function titleOf({ path, hint }: Difference): string {
  return [path && `at ${path}`, hint && `(${hint})`].filter(Boolean).join(" ");
}

function labelledValues(failure: Example): { label: string; value: string }[] {
  const values = [
    { label: "Source input", value: failure.source },
    { label: "Follow-up input", value: failure.input },
    { label: "Baseline", value: failure.baseline },
    { label: "Expected", value: failure.expected },
    { label: "Output", value: failure.output },
    ...(failure.notes ?? []).map(({ label, value }) => ({ label: `Note (${label})`, value })),
  ];
  return values.flatMap(({ label, value }) => (value === undefined ? [] : [{ label, value }]));
}

const LABEL_WIDTH = "Follow-up input: ".length;
/** A longer label would push every value off the screen, so it gets a line of its own. */
const MAX_LABEL_WIDTH = 40;

function caseLines(example: Example, paint: Paint): string[] {
  const { inputDiff, diff } = example;
  return [
    ...valueLines(example, paint),
    ...(inputDiff
      ? diffLines("Change to the input (- source, + follow-up):", inputDiff, paint)
      : []),
    ...(diff ? diffLines("Difference (- expected, + output):", diff, paint) : []),
  ];
}

export function valueLines(example: Example, paint: Paint): string[] {
  const rows = labelledValues(example).map(({ label, value }) => ({
    title: `${escapeControls(label)}: `,
    value: escapeControlsInLines(value),
  }));
  const widths = rows.map(({ title }) => title.length).filter((it) => it <= MAX_LABEL_WIDTH);
  const width = Math.max(LABEL_WIDTH, ...widths);
  const newLine = `\n${" ".repeat(width)}`;
  return rows.map(({ title, value }) => {
    const head =
      title.length > width ? paint.dim(title.trimEnd()) + newLine : paint.dim(title.padEnd(width));
    return head + value.replaceAll("\n", newLine);
  });
}

function diffLines(heading: string, { differences, more }: Diff, paint: Paint): string[] {
  const lines = [paint.dim(heading)];
  for (const difference of differences) {
    const { expected, actual } = difference;
    const title = titleOf(difference);
    if (title !== "") lines.push(`  ${escapeControls(title)}`);
    if (expected !== undefined) lines.push(paint.green(`    - ${escapeControls(expected)}`));
    if (actual !== undefined) lines.push(paint.red(`    + ${escapeControls(actual)}`));
  }
  if (more > 0) lines.push(paint.dim(`  and ${groupDigits(more)} more`));
  return lines;
}

/** An error's text, the code around its cause, and its frames. */
export function errorLines({ text, frames, code }: ErrorReport, paint: Paint = NO_PAINT): string[] {
  const lines = [escapeControlsInLines(text)];
  const width = String(code?.lines.at(-1)?.line).length;
  for (const { line, text: source } of code?.lines ?? []) {
    const isCause = line === code!.at.line;
    const gutter = `${isCause ? ">" : " "} ${String(line).padStart(width)} |`;
    lines.push(`${paint.dim(gutter)} ${escapeControlsInLines(source)}`.trimEnd());
    if (!isCause) continue;
    const indent = escapeControlsInLines(source.slice(0, code!.at.column - 1)).replace(
      /[^\t]/gu,
      " ",
    );
    lines.push(`${paint.dim(`  ${" ".repeat(width)} |`)} ${indent}${paint.red("^")}`);
  }
  return [...lines, ...frames.map((frame) => paint.dim(`  at ${frameText(frame)}`))];
}

function frameText({ name, file, line, column }: StackFrame): string {
  const place = `${file}:${line}:${column}`;
  return escapeControls(name === undefined ? place : `${name} (${place})`);
}
