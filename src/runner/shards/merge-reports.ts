import { UsageError } from "../../definition/errors.js";
import type { CutShort, Report, TestResult } from "../../report/report.js";
import { quote } from "../../values/print/escape.js";
import { mergeMutants } from "./merge-mutants.js";
import { readReport } from "./read-report.js";

interface ReportFile {
  path: string;
  report: Report;
}

type ShardFile = ReportFile & NonNullable<Report["shard"]>;

const MAX_NAMED_SHARDS = 10;
const ONE_RUN = "Give the reports of one run, and delete any that an earlier run left.";

/** The report of a whole run, from the reports of all its shards or from one unsharded report. */
export function mergeReportFiles(paths: string[]): Report {
  const files = paths.map((path) => ({ path, report: readReport(path) }));
  if (files[0] === undefined) {
    throw new UsageError("No report was given. Name the files that `--reporter json=FILE` wrote.");
  }
  const { report } = files[0];
  if (files.length === 1 && report.shard === null) {
    return { ...report, tests: inOrder(report.tests) };
  }
  const shards = files.map(asShard).sort((a, b) => a.index - b.index);
  for (const shard of shards) requireSameRun(shards[0]!, shard);
  requireEachShardOnce(shards);
  const reports = shards.map((shard) => shard.report);
  if (report.command === "mutate") return { ...merge(reports), ...mergeMutants(reports) };
  requireEachTestOnce(shards);
  return merge(reports);
}

function asShard({ path, report }: ReportFile): ShardFile {
  if (report.shard !== null) return { ...report.shard, path, report };
  throw new UsageError(
    `${path} is the report of a whole run, so it cannot be merged with others. ` +
      "Give it alone, or give only reports written with --shard.",
  );
}

function requireSameRun(first: ShardFile, other: ShardFile): void {
  if (first.report.command !== other.report.command) {
    throw new UsageError(
      `${first.path} is from \`marble ${first.report.command}\`, but ${other.path} is from ` +
        `\`marble ${other.report.command}\`. ${ONE_RUN}`,
    );
  }
  if (first.count !== other.count) {
    throw new UsageError(
      `${first.path} is shard ${first.index}/${first.count}, but ${other.path} is shard ` +
        `${other.index}/${other.count}. ${ONE_RUN}`,
    );
  }
  if (first.suite !== other.suite) {
    throw new UsageError(
      `${first.path} and ${other.path} are shards of different sets of tests. ` +
        "Run every shard on the same commit, with the same paths and filters.",
    );
  }
}

/** `shards` are in the order of their indices. */
function requireEachShardOnce(shards: ShardFile[]): void {
  const { count } = shards[0]!;
  const paths = new Map<number, string>();
  for (const { index, path } of shards) {
    if (paths.has(index)) {
      throw new UsageError(
        `Shard ${index}/${count} is repeated: it is in both ${paths.get(index)} and ${path}. ` +
          "Give each shard once.",
      );
    }
    paths.set(index, path);
  }
  const missing = count - paths.size;
  if (missing === 0) return;
  const named: string[] = [];
  for (let index = 1; named.length < Math.min(missing, MAX_NAMED_SHARDS); index++) {
    if (!paths.has(index)) named.push(`${index}/${count}`);
  }
  const list =
    named.join(", ") + (missing > named.length ? ` and ${missing - named.length} more` : "");
  throw new UsageError(
    `${missing === 1 ? `Shard ${list} is` : `Shards ${list} are`} missing from ` +
      `${[...paths.values()].join(", ")}. ` +
      "Check that every job ran to its end and kept its report, and give them all.",
  );
}

function requireEachTestOnce(shards: ShardFile[]): void {
  const owners = new Map<number, string>();
  for (const { path, report } of shards) {
    for (const { name, position } of report.tests) {
      const owner = owners.get(position);
      if (owner !== undefined && owner !== path) {
        throw new UsageError(
          `Test ${quote(name)} in ${path} has the position of a test in ${owner}, ` +
            "so one of them is damaged. Run both shards again.",
        );
      }
      owners.set(position, path);
    }
  }
  if (shards.some(({ report }) => report.cutShort !== null)) return;
  for (let position = 0; position < owners.size; position++) {
    if (owners.has(position)) continue;
    throw new UsageError(
      `No test has position ${position} in ${shards.map(({ path }) => path).join(", ")}, ` +
        "so one of them is damaged. Run the shards again.",
    );
  }
}

function merge(reports: Report[]): Report {
  const starts = reports.map(({ startedAt }) => startedAt);
  return {
    // The first shard gives the seed, and wins where unknown fields differ.
    ...reports.reduce((earlier, later) => ({ ...later, ...earlier })),
    shard: null,
    cutShort: mergeCutShort(reports.flatMap(({ cutShort }) => cutShort ?? [])),
    startedAt: starts.reduce((a, b) => (Date.parse(b) < Date.parse(a) ? b : a)),
    // Shards run side by side, on clocks that need not agree.
    durationMs: Math.max(...reports.map(({ durationMs }) => durationMs)),
    tests: inOrder(reports.flatMap(({ tests }) => tests)),
  };
}

/** A signal comes first, since it alone is not explained by a failure in the report. */
const PRECEDENCE: Record<CutShort["reason"], number> = { SIGINT: 0, SIGTERM: 1, stuck: 2, bail: 3 };

function mergeCutShort(stops: CutShort[]): CutShort | null {
  const [gravest] = stops.toSorted((a, b) => PRECEDENCE[a.reason] - PRECEDENCE[b.reason]);
  if (gravest === undefined) return null;
  return { ...gravest, notRun: stops.reduce((sum, { notRun }) => sum + notRun, 0) };
}

const inOrder = (tests: TestResult[]): TestResult[] =>
  tests.toSorted((a, b) => a.position - b.position);
