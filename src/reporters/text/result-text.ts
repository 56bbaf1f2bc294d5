import type { TestResult } from "../../report/report.js";
import { escapeControls, escapeControlsInLines } from "../../values/print/escape.js";
import { auditText } from "./audit-text.js";
import { failureText } from "./failure-text.js";
import type { Paint } from "./paint.js";
import { ratesText } from "./rates-text.js";

/** What follows `Test [n/m] test "name"... `. It ends with a line feed. */
export function resultText(result: TestResult, paint: Paint): string {
  const { status, failures, skipReason, coverage } = result;
  if (status === "skipped") {
    return `${paint.yellow("SKIP")}${skipReason ? ` (${escapeControls(skipReason)})` : ""}\n`;
  }
  const remarks =
    ratesText(result.rates, paint) +
    remarksOn(result, paint) +
    (result.audit ? auditText(result.audit, paint) : "");
  if (failures.length === 0) {
    return `${paint.green("OK")}${coverage ? paint.dim(` (${escapeControls(coverage)})`) : ""}\n${remarks}`;
  }
  const details = failures.map((failure) => failureText(result, failure, paint)).join("\n");
  // Rates and the audit's notes are about the whole test, not about its last failure.
  return `${details}${(result.rates ?? result.audit) && remarks ? "\n" : ""}${remarks}\n`;
}

function remarksOn({ known, warnings }: TestResult, paint: Paint): string {
  if (known.length + warnings.length === 0) return "";
  const remarks = [
    ...known.map(({ transforms, reason }) => [
      "Known failure:",
      `${transforms.join(" + ")}: ${reason}`,
    ]),
    ...warnings.map((warning) => ["Warning:", warning]),
  ];
  const indented = (text: string): string => escapeControlsInLines(text).replaceAll("\n", "\n    ");
  return remarks.map(([label, text]) => `  ${paint.yellow(label!)} ${indented(text!)}\n`).join("");
}
