import { UsageError } from "../definition/errors.js";
import { parseShard } from "../definition/settings/settings.js";
import type { Mutant } from "../report/mutation.js";
import type { Report } from "../report/report.js";
import { digest } from "../values/digest.js";
import { explainSurvivors } from "./explain.js";
import type { Jobs } from "./jobs.js";
import { judge } from "./judge.js";
import { plant, type Planting, type Targets } from "./plant.js";
import { failingText, survey, type SurveyedTest } from "./survey.js";

/** Adds the mutants to the report of a green run of these files. Throws `UsageError`. */
export async function mutate(
  jobs: Jobs,
  paths: string[],
  targets: Targets,
  green: Report,
): Promise<Report> {
  const { options, signal } = jobs;
  const passed = green.tests.filter(({ status }) => status === "passed");
  const planting = await plant(paths, options, targets);
  const { bundles, files } = planting;
  requireMutants(planting);
  const { mutants, shard } = takeShard(planting, green, options.settings.shard);

  const bundleOf = new Map(bundles.map((bundle) => [bundle.file, bundle]));
  const tests = await survey(
    jobs,
    passed.map(({ file, name, position }) => ({ bundle: bundleOf.get(file)!, name, position })),
  );
  if (!signal.aborted) {
    tests.forEach(requirePass);
    await judge(jobs, tests, mutants);
    await explainSurvivors(jobs, tests, mutants);
  }
  const minScore = options.settings.minScore ?? null;
  return { ...green, shard, mutation: { minScore, files, mutants: [...mutants.values()] } };
}

function requireMutants({ mutants }: Planting): void {
  if ([...mutants.values()].some(({ status }) => status !== "exempt")) return;
  throw new UsageError(
    mutants.size > 0
      ? "Comments exempt every mutant, so there is nothing to score."
      : "There is nothing to mutate. Marble plants bugs in the project's own modules that the tests import, and not in test files or installed packages. Move the code under test into such a module, or widen --mutate.",
  );
}

/** Such a test would seem to catch every mutant. */
function requirePass(test: SurveyedTest): void {
  if (test.failure === undefined) return;
  throw new UsageError(
    `${failingText(test, test.failure)} It passed in the first run, so it may be flaky, need an earlier test, or need a longer --timeout. Fix it, or leave it out with --filter.`,
  );
}

/** Every shard runs all tests, and takes its turn of the mutants. */
function takeShard(
  { mutants, files }: Planting,
  { tests }: Report,
  setting: string | undefined,
): { mutants: Map<number, Mutant>; shard: Report["shard"] } {
  const shard = setting === undefined ? undefined : parseShard(setting);
  if (shard === undefined) return { mutants, shard: null };
  const suite = digest(JSON.stringify([files, tests.map(({ file, name }) => [file, name])]), 16);
  const own = [...mutants].filter(([, { id }]) => id % shard.count === shard.index - 1);
  return { mutants: new Map(own), shard: { ...shard, suite } };
}
