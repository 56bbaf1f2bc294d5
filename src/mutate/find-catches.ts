import type { Mutant } from "../report/mutation.js";
import type { RunOptions } from "../runner/options.js";
import { Jobs } from "./jobs.js";
import { judge } from "./judge.js";
import { plant, type Targets } from "./plant.js";
import { survey } from "./survey.js";
import { targetsOf } from "./targets.js";

/** A batch has no verdicts until it is through, so small ones lose less when the signal fires. */
const BATCH_SIZE = 6;

export interface Question {
  options: RunOptions;
  /** The test file, and the tests to ask, each with how many inputs it may generate. */
  path: string;
  tests: { name: string; runs: number }[];
  /** Laid over the usual targets, which are the project's modules that the file imports. */
  targets?: (usual: Targets) => Targets;
  /** Ends the work at once. Mutants that have no verdict by then are `pending`. */
  signal: AbortSignal;
}

/**
 * Which mutants the tests of one file catch, for other commands. It runs in jobs and prints nothing.
 * The `test` of a catch is an index of `tests`. A test that fails without a mutant catches none.
 */
export async function findCatches(question: Question): Promise<Mutant[]> {
  const { path, signal, targets = (usual) => usual } = question;
  const options: RunOptions = { ...question.options, command: "mutate" };
  const jobs = new Jobs(options, signal, undefined, BATCH_SIZE);
  jobs.start();
  try {
    const { bundles, mutants } = await plant([path], options, targets(targetsOf([path], options)));
    if (mutants.size === 0) return [];
    const tests = question.tests.map((it, position) => ({ ...it, bundle: bundles[0]!, position }));
    const passing = (await survey(jobs, tests)).filter(({ failure }) => failure === undefined);
    if (!signal.aborted) await judge(jobs, passing, mutants, failsInBaseline);
    return [...mutants.values()];
  } finally {
    jobs.end();
  }
}

/** Such a mutant says nothing of any relation, so further tests would be wasted on it. */
function failsInBaseline({ catches }: Mutant): boolean {
  return catches.some(({ transforms, how }) => transforms.length === 0 && how !== "relation");
}
