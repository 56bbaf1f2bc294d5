import { groupFailures } from "../../report/causes.js";
import type { TestResult } from "../../report/report.js";
import { escapeControls, escapeControlsInLines } from "../../values/print/escape.js";
import { auditText } from "./audit-text.js";
import { groupText, ShownCauses } from "./causes-text.js";
import { knownText, mutedText } from "./known-text.js";
import type { Paint } from "./paint.js";
import { ratesText } from "./rates-text.js";

/** What follows `Test [n/m] test "name"... `. It ends with a line feed. */
export function resultText(result: TestResult, paint: Paint, causes = new ShownCauses()): string {
  const { status, failures, skipReason, coverage, known } = result;
  if (status === "skipped") {
    return `${paint.yellow("SKIP")}${skipReason ? ` (${escapeControls(skipReason)})` : ""}\n`;
  }
  const remarks =
    ratesText(result.rates, paint) +
    remarksOn(result, paint) +
    (result.audit ? auditText(result.audit, paint) : "");
  if (failures.length === 0) {
    const muted = known.map(mutedText).filter(Boolean).join("; ");
    const asides = [coverage, muted && `muted: ${muted}`].filter(Boolean);
    const line = asides.map((it) => paint.dim(` (${escapeControls(it!)})`)).join("");
    return `${paint.green("OK")}${line}\n${remarks}`;
  }
  const details = groupFailures(failures)
    .map((group) => groupText(result, group, paint, causes.abridge(result, group[0])))
    .join("\n");
  // Rates and the audit's notes are about the whole test, not about its last failure.
  return `${details}${(result.rates ?? result.audit) && remarks ? "\n" : ""}${remarks}\n`;
}

function remarksOn({ known, warnings }: TestResult, paint: Paint): string {
  if (known.length + warnings.length === 0) return "";
  const remarks = [
    ...known.map((it) => ["Known failure:", knownText(it)]),
    ...warnings.map((warning) => ["Warning:", warning]),
  ];
  const indented = (text: string): string => escapeControlsInLines(text).replaceAll("\n", "\n    ");
  return remarks.map(([label, text]) => `  ${paint.yellow(label!)} ${indented(text!)}\n`).join("");
}
