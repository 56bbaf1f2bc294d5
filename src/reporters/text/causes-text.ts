import type { Cause, FailureGroup } from "../../report/causes.js";
import type { Failure } from "../../report/outcome.js";
import type { TestIdentity } from "../../report/report.js";
import { escapeControls } from "../../values/print/escape.js";
import { clip, countOf, groupDigits } from "../../values/print/text.js";
import { failureText } from "./failure-text.js";
import { NO_PAINT, type Paint } from "./paint.js";

const MOST_LISTED = 20;
const VALUE_WIDTH = 60;
const TITLE_WIDTH = 120;

const onOneLine = (printed: string): string => clip(printed.replace(/\s*\n\s*/g, " "), VALUE_WIDTH);

const firstLineOf = (text: string): string => clip(text.split("\n", 1)[0]!, TITLE_WIDTH);

/** Such as `transformA + transformB`. Without transforms, what failed instead. */
function setText({ transforms, step = "the test" }: Failure): string {
  return transforms.join(" + ") || (step === "execute" ? "the baseline" : step);
}

/** A failure in one line, with what sets it apart from the first of its group. */
export function variantText(failure: Failure, first: Failure): string {
  const { source = first.source, output = first.output } = failure;
  return [
    setText(failure),
    source === first.source ? "" : ` on ${onOneLine(source!)}`,
    output === first.output ? "" : ` gave ${onOneLine(output!)}`,
  ].join("");
}

/** The first failure in full, and a line for each of the others. It ends with a line feed. */
export function groupText(
  test: TestIdentity,
  [first, ...others]: FailureGroup,
  paint: Paint = NO_PAINT,
  shown = first,
): string {
  const text = failureText(test, shown, paint);
  if (others.length === 0) return text;
  const lines = others
    .slice(0, MOST_LISTED)
    .map((it) => `    >> ${escapeControls(variantText(it, first))}\n`);
  const rest = others.length - MOST_LISTED;
  if (rest > 0) lines.push(`    and ${groupDigits(rest)} more, which the JSON report has\n`);
  return `${text}  ${paint.bold("Also fails, likely for the same cause:")}\n${lines.join("")}`;
}

/** Remembers the causes that a report has shown, so that it explains each of them once. */
export class ShownCauses {
  private readonly shown = new Map<string, { name: string; failure: Failure }>();

  /** The failure itself if its cause is new, or else only what sets it apart. */
  abridge({ name }: TestIdentity, failure: Failure): Failure {
    const { kind, reason, transforms, cause, replay } = failure;
    if (cause === undefined) return failure;
    const earlier = this.shown.get(cause);
    if (earlier === undefined) {
      this.shown.set(cause, { name, failure });
      return failure;
    }
    const message = `Likely the same cause as in test "${escapeControls(earlier.name)}".`;
    const abridged: Failure = { kind, reason, transforms, message, replay };
    for (const keys of [["source"], ["baseline", "expected", "output"]] as const) {
      if (keys.every((key) => failure[key] === earlier.failure[key])) continue;
      if (keys[0] === "source" || kind === "relation")
        for (const key of keys) abridged[key] = failure[key];
    }
    return abridged;
  }
}

export function causesHeadline(causes: Cause[]): string {
  const failures = causes.flat().flatMap((it) => it.failures);
  return `${countOf(failures.length, "failure")}, with ${countOf(causes.length, "likely cause")}`;
}

export function causeTitle(cause: Cause): string {
  const [{ kind, reason, error, source, diff }] = cause[0]!.failures;
  if (error !== undefined && kind !== "leak") {
    const [frame] = error.frames;
    return firstLineOf(error.text) + (frame ? ` (${frame.file}:${frame.line})` : "");
  }
  if (kind !== "relation" || source === undefined) return reason;
  const path = diff?.differences[0]?.path;
  return `The relation broke${path ? ` at ${path}` : ""} on ${onOneLine(source)}`;
}

/** The different sets of transforms in a group. */
export const setsText = (failures: FailureGroup): string =>
  [...new Set(failures.map(setText))].join(", ");

/** The list of causes that ends a run. Each line ends with a line feed. */
export function causesText(causes: Cause[], paint: Paint): string {
  const lines = causes.flatMap((cause, index) => [
    `  ${index + 1}. ${escapeControls(causeTitle(cause))}`,
    ...cause.map(({ test, failures }) =>
      escapeControls(`       test "${test.name}": ${setsText(failures)}`),
    ),
  ]);
  return `${[paint.bold(`${causesHeadline(causes)}:`), ...lines].join("\n")}\n`;
}
