import type { Failure } from "../report/outcome.js";
import type { Jobs } from "./jobs.js";
import type { Limits, TestToTry, TrialResult } from "./trial/trial-host.js";

/** A case with a mutant may take this many times the steps of the longest without, and at least… */
const STEP_FACTOR = 100;
const LEAST_STEPS = 100_000;
/** No count can end a wait. That gets this many times the longest case, and this long on top. */
const TIME_FACTOR = 10;
const SPARE_MILLISECONDS = 1000;
/** A new process also gets this many times the slowest start. */
const START_FACTOR = 3;

export interface SurveyedTest extends TestToTry {
  /** The keys of the mutants whose code it runs. */
  reached: Set<number>;
  limits: Limits;
  /** Why it cannot judge mutants. */
  failure: Failure | undefined;
}

/** Runs each test with no mutant on, to learn what it reaches and how long it takes. */
export async function survey(jobs: Jobs, tests: TestToTry[]): Promise<SurveyedTest[]> {
  const surveyed: SurveyedTest[] = [];
  let slowestStart = 0;
  await jobs.share(tests, async (host, test) => {
    const first = await host.run(test, {});
    const second = await host.run(test, {});
    slowestStart = Math.max(slowestStart, first.longestSilence);
    const reached = new Set(first.reached);
    // A cache in a global or in a package would hide from the next test the code that fills it.
    const isRepeatable = actsAsAtFirst(second, reached);
    if (!isRepeatable) host.end();
    const limits = {
      steps: Math.max(LEAST_STEPS, STEP_FACTOR * first.mostSteps),
      milliseconds:
        SPARE_MILLISECONDS + TIME_FACTOR * (isRepeatable ? second : first).longestSilence,
      toStart: 0,
    };
    surveyed.push({ ...test, reached, limits, failure: first.failure });
    jobs.onProgress("Tracing tests", surveyed.length, tests.length);
  });
  for (const { limits } of surveyed) limits.toStart = START_FACTOR * slowestStart;
  return surveyed.sort((a, b) => a.position - b.position);
}

/** Whether the original code still passes, and still runs all that it ran in a new process. */
export function actsAsAtFirst({ failure, reached }: TrialResult, atFirst: Set<number>): boolean {
  return failure === undefined && reached.filter((key) => atFirst.has(key)).length === atFirst.size;
}

export function failingText({ name, bundle }: TestToTry, { reason, error }: Failure): string {
  const cause = error === undefined ? reason : `${reason}: ${error.text}`;
  return `Test "${name}" of ${bundle.file} fails by itself, with all mutants off (${cause}).`;
}
