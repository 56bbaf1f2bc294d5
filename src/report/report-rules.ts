import type { Diff, Difference } from "../values/diff/diff.js";
import { quote } from "../values/print/escape.js";
import {
  isRecord,
  listOf,
  nullable,
  obeys,
  objectOf,
  oneOf,
  onOrOff,
  optional,
  rule,
  text,
  whole,
} from "../values/rules.js";
import { decodeValue } from "../values/tagged/decode.js";
import type { Json } from "../values/tagged/tags.js";
import { MUTATION } from "./mutation-rules.js";
import type {
  AuditNotes,
  ErrorReport,
  Failure,
  FailureKind,
  KnownResult,
  RecordedCase,
  StackFrame,
} from "./outcome.js";
import { RATES } from "./rates-rules.js";
import {
  statusOf,
  type CutShort,
  type Report,
  type TestResult,
  type TestStatus,
} from "./report.js";

const number = rule("a number", Number.isFinite);
const duration = rule("a number from 0", (it) => Number.isFinite(it) && Number(it) >= 0);
const count = whole(0);
const ordinal = whole(1);
const date = rule("a date", (it) => typeof it === "string" && !Number.isNaN(Date.parse(it)));
const gridRow = rule(
  "made of p, f, k and -",
  (it) => typeof it === "string" && /^[pfk-]*$/.test(it),
);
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

const EXAMPLE = {
  message: text,
  source: maybeText,
  input: maybeText,
  baseline: maybeText,
  expected: maybeText,
  output: maybeText,
  notes: optional(listOf(objectOf({ label: text, value: text }))),
  diff: optional(DIFF),
  inputDiff: optional(DIFF),
};

const taggedJson = rule("a value as a saved failure has it", (it) => {
  try {
    decodeValue(it as Json);
    return true;
  } catch {
    return false;
  }
});

const CASE = objectOf<RecordedCase>({
  source: optional(taggedJson),
  followUp: optional(taggedJson),
  given: optional(count),
  arbitrary: optional(objectOf({ key: text, size: count, path: listOf(count) })),
  draws: rule(
    "lists of numbers, by method",
    (it) => isRecord(it) && obeys(listOf(listOf(number)), Object.values(it)),
  ),
});

const KNOWN = objectOf<KnownResult>({
  transforms: texts,
  reason: text,
  muted: optional(objectOf({ cases: count, baselines: count })),
});

const FAILURE = objectOf<Failure>({
  kind: oneOf<FailureKind>({
    relation: true,
    threw: true,
    timeout: true,
    crash: true,
    flaky: true,
    rate: true,
    undecided: true,
    invalid: true,
    discarded: true,
    leak: true,
    warning: true,
    fixed: true,
    finding: true,
  }),
  reason: text,
  transforms: texts,
  step: maybeText,
  ...EXAMPLE,
  examples: optional(listOf(objectOf(EXAMPLE))),
  error: optional(ERROR),
  shrink: optional(objectOf({ steps: count, exhausted: onOrOff })),
  saved: maybeText,
  replay: maybeText,
  case: optional(CASE),
  cause: maybeText,
  recurrences: optional(count),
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
  known: listOf(KNOWN),
  coverage: maybeText,
  grid: listOf(gridRow),
  rates: optional(listOf(RATES)),
  audit: optional(AUDIT),
});

const CUT_SHORT = objectOf<CutShort>({
  reason: oneOf<CutShort["reason"]>({ bail: true, stuck: true, SIGINT: true, SIGTERM: true }),
  notRun: count,
});

const REPORT = objectOf<Report>({
  version: rule("1", (it) => it === 1),
  command: oneOf<Report["command"]>({ run: true, audit: true, mutate: true, suggest: true }),
  seed: number,
  shard: nullable(objectOf({ index: ordinal, count: ordinal, suite: text })),
  cutShort: nullable(CUT_SHORT),
  startedAt: date,
  durationMs: duration,
  tests: listOf(TEST),
  mutation: optional(MUTATION),
});

/** What keeps this data from being a report, if anything does. */
export function flawOfReport(data: unknown): string | undefined {
  const flaw = REPORT(data, "");
  if (flaw === undefined) return contradictionIn(data as Report);
  const { path, wants, value } = flaw;
  return value === undefined ? `${path} is missing` : `${path || "it"} must be ${wants}`;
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
