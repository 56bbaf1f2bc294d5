import { UsageError } from "../definition/errors.js";
import { asList, parseShard, type RunSettings } from "../definition/settings/settings.js";
import { didYouMean } from "../definition/spelling.js";
import type { BrokenFile, Bundle } from "../loader/bundle/bundle.js";
import { emptyOutcome, plainFailure, type Failure } from "../report/outcome.js";
import type { Report, TestIdentity, TestResult } from "../report/report.js";
import { digest } from "../values/digest.js";
import type { ListedTest, Listing } from "./hosts/host.js";
import { findTransform } from "./hosts/prepare-test.js";

export interface ListedFile {
  bundle: Bundle | BrokenFile;
  listing: Listing;
}

/** A line of the run: a test to run, or a result that is known already. */
export type Entry = { test: TestIdentity; index: number | undefined } & (
  | { result: TestResult }
  | {
      result?: undefined;
      bundle: Bundle;
      index: number;
      hasHooks: boolean;
      sharesDuration: boolean;
      warnings: string[];
    }
);

export interface Selection {
  entries: Entry[];
  shard: Report["shard"];
}

const ONLY_IN_CI = plainFailure(
  "invalid",
  "only is set in CI",
  "`only` would leave the other tests out, which is an error when `CI` is set. Remove it.",
);

const isCi = (): boolean => !["", "0", "false"].includes(process.env.CI ?? "");

/**
 * Throws `UsageError` if the filters leave nothing. The warnings of a file go to its first test that
 * runs, and those of the whole run to the run's.
 */
export function select(
  files: ListedFile[],
  settings: RunSettings,
  ofRun: string[] = [],
): Selection {
  const testsOf = ({ listing }: ListedFile): ListedTest[] => (listing.failure ? [] : listing.tests);
  const all = files.flatMap(testsOf);
  const wanted = new Set(
    all.filter((test) => isNamed(test, settings) && hasTransforms(test, settings)),
  );
  const isFocused = !isCi() && [...wanted].some(({ only }) => only);
  const entries: Entry[] = [];
  const untold = [...ofRun, ...warningsOfFilters(all, settings)];
  for (const { bundle, listing } of files) {
    const ofFile = listing.failure ? [] : [...(bundle as Bundle).warnings, ...listing.warnings];
    // A file that does not load may hold a test that matches, so no filter leaves it out.
    if (listing.failure) entries.push(entryOfFile(bundle.file, listing.failure, entries.length));
    for (const [index, listed] of testsOf({ bundle, listing }).entries()) {
      if (!wanted.has(listed) || listing.failure) continue;
      const { name, line, transforms, only, sharesDuration } = listed;
      const test = { name, file: bundle.file, line, transforms, position: entries.length };
      const problem = listed.problem ?? (only && isCi() ? ONLY_IN_CI : undefined);
      const skip = listed.skip || (isFocused && !only);
      if (problem) entries.push({ test, index, result: invalid(test, problem) });
      else if (skip) entries.push({ test, index, result: skipped(test, skip) });
      else
        entries.push({
          test,
          index,
          bundle: bundle as Bundle,
          hasHooks: listing.hasHooks,
          sharesDuration,
          warnings: [...untold.splice(0), ...ofFile.splice(0)],
        });
    }
  }
  if (entries.length === 0 && !settings.passWithNoTests) throw nothingMatched(all, settings);
  return takeShard(entries, settings);
}

function isNamed({ name }: ListedTest, { filter }: RunSettings): boolean {
  const texts = asList(filter);
  return (
    texts.length === 0 || texts.some((text) => name.toLowerCase().includes(text.toLowerCase()))
  );
}

function warningsOfFilters(all: ListedTest[], settings: RunSettings): string[] {
  const names = all.map(({ name }) => name);
  return asList(settings.filter)
    .filter((filter) => !all.some((test) => isNamed(test, { filter })))
    .map((filter) => `No test's name contains the filter "${filter}".${didYouMean(filter, names)}`);
}

function hasTransforms(
  { transforms: own, problem }: ListedTest,
  { transforms = [] }: RunSettings,
): boolean {
  return problem !== undefined || transforms.every((name) => findTransform(name, own));
}

export function entryOfFile(file: string, failure: Failure, position: number): Entry {
  const line = failure.error?.frames.find((frame) => frame.file === file)?.line ?? 1;
  const test = { name: file, file, line, transforms: [], position };
  return { test, index: undefined, result: invalid(test, failure) };
}

function invalid(test: TestIdentity, failure: Failure): TestResult {
  return { ...test, status: "invalid", durationMs: 0, ...emptyOutcome([failure]) };
}

function skipped(test: TestIdentity, skip: true | string): TestResult {
  const reason = skip !== true && { skipReason: skip };
  return { ...test, status: "skipped", durationMs: 0, ...emptyOutcome(), ...reason };
}

function nothingMatched(all: ListedTest[], settings: RunSettings): UsageError {
  const named = all.filter((test) => isNamed(test, settings));
  if (named.length === 0) {
    const texts = asList(settings.filter);
    const hint = didYouMean(
      texts[0] ?? "",
      all.map(({ name }) => name),
    );
    const quoted = texts.map((text) => `"${text}"`).join(" or ");
    return new UsageError(
      `No test's name contains ${quoted}.${hint || " `marble list` shows the names."}`,
    );
  }
  const known = named.flatMap(({ transforms }) => transforms);
  const wanted = settings.transforms ?? [];
  const stranger = wanted.find((name) => !findTransform(name, known));
  const hint = (stranger && didYouMean(stranger, known)) || " `marble list` shows the transforms.";
  return new UsageError(
    `No selected test has ${stranger ?? `all of ${wanted.join(", ")}`}.${hint}`,
  );
}

/** Dealing the tests out in turn keeps the shards within one test of each other. */
function takeShard(entries: Entry[], settings: RunSettings): Selection {
  const shard = settings.shard === undefined ? undefined : parseShard(settings.shard);
  if (shard === undefined) return { entries, shard: null };
  const names = JSON.stringify(entries.map(({ test }) => [test.file, test.name]));
  const suite = digest(names, 16);
  return {
    entries: entries.filter((_, at) => at % shard.count === shard.index - 1),
    shard: { ...shard, suite },
  };
}
