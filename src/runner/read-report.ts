import { readFileSync } from "node:fs";
import { UsageError } from "../definition/errors.js";
import type { AuditNotes, ErrorReport, Failure, FailureKind } from "../engine/outcome.js";
import type { KnownResult, StackFrame } from "../engine/outcome.js";
import { decodeText } from "../loader/decode.js";
import type { Diff, Difference } from "../values/diff.js";
import { escapeControls, quote } from "../values/escape.js";
import { statusOf } from "./report.js";
import type { CutShort, Report, TestResult, TestStatus } from "./report.js";

const WRITE_AGAIN = "Write it again with `marble run --reporter json=FILE`.";

/** Reads a JSON report and checks all of it. Fields that this version does not know are kept. */
export function readReport(path: string): Report {
  const data = parseFile(path);
  if (isRecord(data) && typeof data["version"] === "number" && data["version"] > 1) {
    throw new UsageError(
      `${path} is a version ${data["version"]} report, and this Marble reads version 1. ` +
        "Update marble-meta to the release that wrote it.",
    );
  }
  const flaw = REPORT(data, "") ?? contradictionIn(data as Report);
  if (flaw !== undefined) {
    throw new UsageError(`${path} is damaged, or is not a Marble report: ${flaw}. ${WRITE_AGAIN}`);
  }
  return data as Report;
}

function parseFile(path: string): unknown {
  const bytes = readBytes(path);
  try {
    const text = decodeText(bytes);
    if (text.trim() === "") throw new Error("it is empty, so its run may have been killed");
    return JSON.parse(text);
  } catch (error) {
    const cause = escapeControls((error as Error).message).replace(/\.$/, "");
    throw new UsageError(`${path} is not a JSON report: ${cause}. ${WRITE_AGAIN}`);
  }
}

function readBytes(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "EISDIR") throw new UsageError(`${path} is a folder. Name the reports in it.`);
    throw new UsageError(
      code === "ENOENT"
        ? `${path} does not exist. Check the path, and that the job that writes it has finished.`
        : `Cannot read ${path}: ${message}. Check the path and its permissions.`,
    );
  }
}

/** Looks for fields that are each well formed but cannot all be true. */
function contradictionIn({ shard, tests }: Report): string | undefined {
  if (shard !== null && shard.index > shard.count) {
    return `there is no shard ${shard.index}/${shard.count}`;
  }
  for (const test of tests) {
    const { name, status, failures, grid, transforms } = test;
    const implied = statusOf(test);
    if (status !== implied && !(status === "skipped" && failures.length === 0)) {
      return `test ${quote(name)} has the status "${status}", but its failures make it "${implied}"`;
    }
    if (grid.length > transforms.length || grid.some((row, index) => row.length !== index + 1)) {
      return `the grid of test ${quote(name)} does not match its transforms`;
    }
  }
  return undefined;
}

/** Says what is wrong with the value at `path`, or gives nothing if it is right. */
type Rule = (value: unknown, path: string) => string | undefined;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function rule(wanted: string, accepts: (value: unknown) => boolean): Rule {
  return (value, path) => {
    if (accepts(value)) return undefined;
    return value === undefined ? `${path} is missing` : `${path || "it"} must be ${wanted}`;
  };
}

const text = rule("a string", (it) => typeof it === "string");
const flag = rule("true or false", (it) => typeof it === "boolean");
const number = rule("a number", Number.isFinite);
const duration = rule("a number from 0", (it) => Number.isFinite(it) && Number(it) >= 0);
const count = rule("a whole number from 0", (it) => Number.isInteger(it) && Number(it) >= 0);
const ordinal = rule("a whole number from 1", (it) => Number.isInteger(it) && Number(it) >= 1);
const date = rule("a date", (it) => typeof it === "string" && !Number.isNaN(Date.parse(it)));
const gridRow = rule(
  "made of p, f, k and -",
  (it) => typeof it === "string" && /^[pfk-]*$/.test(it),
);
const anyList = rule("a list", Array.isArray);
const anyObject = rule("an object", isRecord);

/** The words are keys so that the compiler notices when their type gains one. */
function oneOf<Word extends string>(words: Record<Word, true>): Rule {
  const wanted = `one of ${Object.keys(words).join(", ")}`;
  return rule(wanted, (it) => typeof it === "string" && Object.hasOwn(words, it));
}

function optional(inner: Rule): Rule {
  return (value, path) => (value === undefined ? undefined : inner(value, path));
}

function nullable(inner: Rule): Rule {
  return (value, path) => (value === null ? undefined : inner(value, path));
}

function listOf(item: Rule): Rule {
  return (value, path) =>
    anyList(value, path) ??
    (value as unknown[]).map((it, index) => item(it, `${path}[${index}]`)).find(Boolean);
}

function objectOf<Shape>(fields: Record<keyof Shape, Rule>): Rule {
  const rules = Object.entries<Rule>(fields);
  return (value, path) => {
    if (!isRecord(value)) return anyObject(value, path);
    return rules
      .map(([key, field]) => field(value[key], path ? `${path}.${key}` : key))
      .find(Boolean);
  };
}

const texts = listOf(text);
const maybeText = optional(text);

const FRAME = objectOf<StackFrame>({ name: maybeText, file: text, line: count, column: count });

const ERROR = objectOf<ErrorReport>({
  text,
  frames: listOf(FRAME),
  code: optional(objectOf({ at: FRAME, lines: listOf(objectOf({ line: count, text })) })),
});

const DIFF = objectOf<Diff>({
  differences: listOf(
    objectOf<Difference>({ path: text, expected: maybeText, actual: maybeText, hint: maybeText }),
  ),
  more: count,
});

const FAILURE = objectOf<Failure>({
  kind: oneOf<FailureKind>({
    relation: true,
    threw: true,
    timeout: true,
    crash: true,
    flaky: true,
    invalid: true,
    discarded: true,
    leak: true,
    warning: true,
    fixed: true,
    finding: true,
  }),
  reason: text,
  message: text,
  transforms: texts,
  step: maybeText,
  source: maybeText,
  input: maybeText,
  baseline: maybeText,
  expected: maybeText,
  output: maybeText,
  notes: optional(listOf(objectOf({ label: text, value: text }))),
  diff: optional(DIFF),
  error: optional(ERROR),
  shrink: optional(objectOf({ steps: count, exhausted: flag })),
  saved: maybeText,
  replay: maybeText,
});

const AUDIT = objectOf<AuditNotes>({
  hints: texts,
  corruptions: objectOf({ tried: count, rejected: count }),
  reach: listOf(
    objectOf({ transform: text, files: listOf(objectOf({ file: text, lines: listOf(count) })) }),
  ),
});

const TEST = objectOf<TestResult>({
  name: text,
  file: text,
  line: count,
  transforms: texts,
  position: count,
  status: oneOf<TestStatus>({ passed: true, failed: true, skipped: true, invalid: true }),
  durationMs: duration,
  skipReason: maybeText,
  inputs: count,
  cases: count,
  discarded: count,
  failures: listOf(FAILURE),
  warnings: texts,
  known: listOf(objectOf<KnownResult>({ transforms: texts, reason: text })),
  coverage: maybeText,
  grid: listOf(gridRow),
  audit: optional(AUDIT),
});

const CUT_SHORT = objectOf<CutShort>({
  reason: oneOf<CutShort["reason"]>({ bail: true, stuck: true, SIGINT: true, SIGTERM: true }),
  notRun: count,
});

const REPORT = objectOf<Report>({
  version: rule("1", (it) => it === 1),
  command: oneOf<Report["command"]>({ run: true, audit: true }),
  seed: number,
  shard: nullable(objectOf({ index: ordinal, count: ordinal, suite: text })),
  cutShort: nullable(CUT_SHORT),
  startedAt: date,
  durationMs: duration,
  tests: listOf(TEST),
});
