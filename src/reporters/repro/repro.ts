import type { RunSettings } from "../../definition/settings/settings.js";
import type { Failure, FailureKind, RecordedCase } from "../../report/outcome.js";
import type { Report, TestResult } from "../../report/report.js";
import { digest } from "../../values/digest.js";
import { escapeControls, quote } from "../../values/print/escape.js";
import { decodeValue } from "../../values/tagged/decode.js";
import { failureText } from "../text/failure-text.js";
import { literalOf } from "./literal.js";
import type { ReproRequest } from "./request.js";

/** How the files find their way from the folder that they are written to. */
export interface ReproContext {
  /** The specifier of `marble-meta/repro`. */
  helper: string;
  /** The folder of the run, as a relative URL. */
  folder: string;
  flags: RunSettings;
}

/** Other failures depend on more than one case, so their file runs the whole test. */
const OF_ONE_CASE: readonly FailureKind[] = ["relation", "threw", "timeout", "crash"];
/** These choose among tests or shape the reports, which a repro file does in its own way. */
const NOT_KEPT = ["filter", "shard", "jobs", "bail", "typecheck", "reporter", "quiet", "color"];
/** A recorded case has its input and its transforms, so only these matter to it. */
const KEPT_FOR_ONE_CASE = ["import", "envFile", "vite", "timeout"];
const MAX_SLUG = 60;

/** A `node:test` file for each failure, by its name. What the audit finds is no failure of a run. */
export function formatRepros(report: Report, context: ReproContext): Map<string, string> {
  const files = report.tests.flatMap((test) =>
    test.failures
      .filter(({ kind }) => kind !== "finding")
      .map((it) => [nameOf(test, it), reproFile(report, test, it, context)] as const),
  );
  return new Map(files);
}

/** The same case always gets the same name, and `node --test` finds it without being told. */
function nameOf({ file, name }: TestResult, failure: Failure): string {
  const { kind, transforms, source } = failure;
  const words = [name, ...transforms.map((it) => it.replace(/^transform/, ""))].join(" ");
  const slug = (words.toLowerCase().match(/[a-z\d]+/g) ?? ["test"]).join("-").slice(0, MAX_SLUG);
  const identity = JSON.stringify([file, name, kind, transforms, failure.case ?? source]);
  return `${slug}-${digest(identity, 8)}.test.mjs`;
}

function reproFile(
  { seed }: Report,
  test: TestResult,
  failure: Failure,
  { helper, folder, flags }: ReproContext,
): string {
  const recorded = OF_ONE_CASE.includes(failure.kind) ? failure.case : undefined;
  const { source, followUp, ...rest } = recorded ?? ({} as Partial<RecordedCase>);
  const values = Object.entries({ source, followUp }).filter(([, json]) => json !== undefined);
  const kept = Object.entries(flags).filter(([key]) =>
    recorded ? KEPT_FOR_ONE_CASE.includes(key) : !NOT_KEPT.includes(key),
  );
  const request: Omit<ReproRequest, "folder"> = {
    file: test.file,
    ...(test.name !== test.file && { test: test.name }),
    ...(recorded && { transforms: failure.transforms }),
    ...rest,
    settings: { ...Object.fromEntries(kept), ...(!recorded && { seed }) },
  };
  const fields = [
    `folder: new URL(${quote(folder)}, import.meta.url)`,
    ...Object.entries(request)
      .filter(([, value]) => literalOf(value) !== "{}")
      .map(([key, value]) => `${key}: ${literalOf(value)}`),
    ...values.map(([key]) => key),
  ];
  const title = [test.name, failure.transforms.join(" + ")].filter(Boolean).join(": ");
  return [
    commentOf(`Test ${quote(test.name)}... ${failureText(test, failure)}`),
    `import test from "node:test";\nimport { reproduce } from ${quote(helper)};`,
    ...values.map(([key, json]) => `const ${key} = ${literalOf(decodeValue(json!))};`),
    `test(${quote(title)}, () => {
  reproduce({
${fields.map((field) => `${field},`.replace(/^/gm, "    ")).join("\n")}
  });
});\n`,
  ].join("\n\n");
}

/** Every character that ends a line in JavaScript is a control, so none can end the comment. */
function commentOf(text: string): string {
  const lines = text.trimEnd().split("\n");
  return lines.map((line) => `// ${escapeControls(line)}`.trimEnd()).join("\n");
}
