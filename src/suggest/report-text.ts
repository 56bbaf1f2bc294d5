import type { TestResult } from "../report/report.js";
import type { Suspect } from "./suggestions.js";
import { errorLines, failureText, valueLines } from "../reporters/text/failure-text.js";
import type { Paint } from "../reporters/text/paint.js";
import { escapeControls, escapeControlsInLines } from "../values/print/escape.js";
import { countOf, groupDigits } from "../values/print/text.js";
import type { Ranked } from "./rank.js";
import type { Suggested, Suggestion } from "./suggest.js";

const CAUTION =
  "These relations were observed in today's code, so they may reflect its bugs. Confirm that each is wanted.";

const indented = (lines: string[], by = "  "): string[] =>
  lines.flatMap((text) => text.split("\n")).map((line) => line && by + line);

/** The whole report. `asked` is the file to write, and `written` the same if that was done. */
export function suggestionText(
  { drafts, failed }: Suggestion,
  { asked, written }: { asked: string | undefined; written: string | undefined },
  paint: Paint,
): string {
  const hasHeld = drafts.some(({ ranked }) => ranked.length > 0);
  const lines = hasHeld ? [CAUTION] : [];
  for (const result of failed) {
    lines.push(
      `The new test "${escapeControls(result.name)}" does not pass:`,
      ...failureBlocks(result, paint).flat(),
    );
  }
  if (written !== undefined) lines.push(paint.green(`Wrote ${escapeControls(written)}.`));
  else if (asked !== undefined) lines.push(paint.red("Nothing was written."));
  else if (hasHeld) lines.push("--write FILE puts them into a test file.");
  const text = drafts.map((it) => suggestedText(it, paint)).join("") + lines.join("\n");
  return `${text.trimEnd()}\n`;
}

/** The findings on one draft. It ends with a blank line. */
function suggestedText({ result, ranked, mutants, isCutShort }: Suggested, paint: Paint): string {
  const { name, file, line, suggestions } = result;
  const blocks = [
    [
      `${paint.bold(`Draft "${escapeControls(name)}"`)} ${paint.cyan(escapeControls(`${file}:${line}`))}`,
    ],
  ];
  if (result.status === "skipped") blocks.push(["  It is skipped."]);
  if (ranked.length > 0) {
    const leftOut = suggestions!.covered + suggestions!.relations.length - ranked.length;
    blocks.push([
      paint.green("Relations that held"),
      ...indented(ranked.flatMap((it, at) => relationLines(it, at, mutants, paint))),
      ...indented(leftOut > 0 ? [paint.dim(`${leftOut} more held, but added nothing.`)] : []),
    ]);
  }
  if (suggestions?.obstacle !== undefined)
    blocks.push(indented([paint.red(escapeControlsInLines(suggestions.obstacle))]));
  blocks.push(...failureBlocks(result, paint));
  for (const [at, suspect] of suggestions?.suspects.entries() ?? []) {
    blocks.push([
      ...(at === 0 ? [paint.yellow("Suspects")] : []),
      ...indented(suspectLines(suspect, paint)),
    ]);
  }
  const notes = [...(suggestions?.notes ?? [])];
  if (ranked.length > 0 && isCutShort)
    notes.push(
      "Not all mutants were tried in time. A longer --duration ranks the relations better.",
    );
  else if (ranked.length > 0 && mutants === 0)
    notes.push("There were no mutants to rank the relations by. Installed packages get none.");
  if (notes.length > 0) blocks.push(notes.map((it) => `Note: ${escapeControls(it)}`));
  return blocks.map((lines) => `${lines.join("\n")}\n\n`).join("");
}

const failureBlocks = (result: TestResult, paint: Paint): string[][] =>
  // A replay would name a test that no file has.
  result.failures.map((failure) => [
    failureText(result, { ...failure, replay: undefined, saved: undefined }, paint).trimEnd(),
  ]);

function relationLines(
  { relation, catches, adds }: Ranked,
  at: number,
  mutants: number,
  paint: Paint,
): string[] {
  const { sentence, inputs, confirmed, check } = relation;
  const evidence = check.settings
    ? `It did on ${groupDigits(inputs)} of ${countOf(confirmed, "fresh input")}.`
    : `Held on ${countOf(inputs, "input")}, and then in combination on ${countOf(confirmed, "fresh one")}.`;
  const further = at > 0 || adds < catches ? `, ${adds} of them new` : "";
  const worth =
    mutants > 0
      ? ` Catches ${catches} of ${countOf(mutants, "mutant")}${catches > 0 ? further : ""}.`
      : "";
  const number = `${at + 1}. `;
  return [
    number + escapeControls(sentence),
    " ".repeat(number.length) + paint.dim(evidence + worth),
  ];
}

function suspectLines({ sentence, held, broke, exception }: Suspect, paint: Paint): string[] {
  const share = `${groupDigits(held)} of ${countOf(held + broke, "input")}`;
  const details = exception.error ? [exception.message, ...errorLines(exception.error, paint)] : [];
  return [
    paint.bold(escapeControls(sentence)),
    `That held on ${share}, but not on this one:`,
    ...indented([...valueLines(exception, paint), ...details]),
  ];
}
