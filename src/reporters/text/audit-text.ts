import type { AuditNotes } from "../../report/outcome.js";
import { escapeControls } from "../../values/print/escape.js";
import { countOf, groupDigits } from "../../values/print/text.js";
import { lineRanges } from "../html/units.js";
import type { Paint } from "./paint.js";

const MOST_FILES = 3;
const MOST_RANGES = 8;
const MOST_NAMES = 6;
const INDENT = " ".repeat("Check: ".length);

/** What the audit learned about a test, other than its findings. Each line ends with a line feed. */
export function auditText({ corruptions, reach, hints }: AuditNotes, paint: Paint): string {
  const lines = [
    ...labelled(paint.dim("Check:"), corruptions.rejected > 0 ? [shareText(corruptions)] : []),
    ...labelled(paint.dim("Reach:"), reachLines(reach)),
    ...hints.flatMap((hint) => labelled(`${paint.yellow("Hint:")} `, [hint])),
  ];
  return lines.map((line) => `  ${line}\n`).join("");
}

function labelled(label: string, lines: string[]): string[] {
  return lines.map((line, at) => (at === 0 ? `${label} ` : INDENT) + escapeControls(line));
}

function shareText({ tried, rejected }: AuditNotes["corruptions"]): string {
  const percent = Math.max(1, Math.floor((rejected / tried) * 100));
  return `rejected ${groupDigits(rejected)} of ${countOf(tried, "corrupted output")} (${percent}%)`;
}

function reachLines(reach: AuditNotes["reach"]): string[] {
  const lines = reach
    .filter(({ files }) => files.length > 0)
    .map(({ transform, files }) => {
      const places = files.map(
        ({ file, lines }) => `${file}:${clipped(lineRanges(lines).split(", "), MOST_RANGES)}`,
      );
      return `${transform} differs from the baseline at ${clipped(places, MOST_FILES, "; ")}`;
    });
  const same = reach.filter(({ files }) => files.length === 0).map(({ transform }) => transform);
  if (same.length === 0) return lines;
  const verb = same.length === 1 ? "runs" : "run";
  return [
    ...lines,
    `${clipped(same, MOST_NAMES)} ${verb} the same lines of your code as the baseline`,
  ];
}

function clipped(items: string[], most: number, separator = ", "): string {
  const shown = items.slice(0, most).join(separator);
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}
