import { UsageError } from "../definition/errors.js";
import { WAYS_TO_CATCH, type Mutant } from "../report/mutation.js";
import { groupBy } from "../values/group-by.js";
import type { Jobs } from "./jobs.js";
import { actsAsAtFirst, failingText, type SurveyedTest } from "./survey.js";
import type { TrialHost, TrialResult } from "./trial/trial-host.js";

interface Candidate {
  key: number;
  mutant: Mutant;
  /** The tests that reach it, and have not had their turn. */
  waitingFor: Set<SurveyedTest>;
}

/** Runs each mutant in the tests that reach it, or until it `isDecided`, and gives it its status. */
export async function judge(
  jobs: Jobs,
  tests: SurveyedTest[],
  mutants: Map<number, Mutant>,
  isDecided: (mutant: Mutant) => boolean = () => false,
): Promise<void> {
  const candidates = [...mutants].flatMap(([key, mutant]): Candidate[] => {
    if (mutant.status === "exempt") return [];
    const waitingFor = new Set(tests.filter(({ reached }) => reached.has(key)));
    mutant.reachedBy = [...waitingFor].map(({ position }) => position);
    if (waitingFor.size === 0) mutant.status = "unreached";
    return waitingFor.size === 0 ? [] : [{ key, mutant, waitingFor }];
  });
  const left = (): number => candidates.reduce((sum, it) => sum + it.waitingFor.size, 0);
  const total = left();
  let done = 0;
  const onTrial = (): void => jobs.onProgress("Trying mutants", Math.min(++done, total), total);

  // File by file, since a job may need a new process for each.
  for (const ofFile of groupBy(tests, ({ bundle }) => bundle).values()) {
    const reached = candidates.filter((it) => ofFile.some((test) => it.waitingFor.has(test)));
    await jobs.share(jobs.dealOut(reached), async (host, batch) => {
      for (const test of ofFile) {
        await tryBatch(host, test, batch, onTrial);
        batch.filter(({ mutant }) => isDecided(mutant)).forEach(settle);
      }
    });
    done = total - left();
  }
}

/**
 * Every trial gets fresh modules, but globals and installed packages live on. So the original code
 * runs after the mutants. If it acts as it did at first, the verdicts stand. If not, something
 * outlives the modules, and each mutant gets a process of its own.
 */
async function tryBatch(
  host: TrialHost,
  test: SurveyedTest,
  batch: Candidate[],
  onTrial: () => void,
): Promise<void> {
  const tryAlone = async (candidate: Candidate): Promise<void> => {
    host.end();
    record(candidate, test, await host.run(test, { mutant: candidate.key }));
    host.end();
  };
  const queue = batch.filter(({ waitingFor }) => waitingFor.has(test));
  const unchecked = new Map<Candidate, TrialResult>();
  for (const candidate of queue) {
    const result = await host.run(test, { mutant: candidate.key });
    onTrial();
    if (!result.wasStopped) unchecked.set(candidate, result);
    else {
      // An earlier mutant may be to blame, and the process is gone that could have cleared them.
      await tryAlone(candidate);
      queue.push(...unchecked.keys());
      unchecked.clear();
    }
  }
  if (unchecked.size === 0) return;
  const isUnspoilt = actsAsAtFirst(await host.run(test, {}), test.reached);
  for (const [candidate, result] of unchecked) {
    if (isUnspoilt) record(candidate, test, result);
    else await tryAlone(candidate);
  }
  if (isUnspoilt) return;
  const { failure } = await host.run(test, {});
  host.end();
  if (failure === undefined) return;
  throw new UsageError(
    `${failingText(test, failure)} It passed before the mutants ran, so their verdicts cannot be trusted. A mutant may have damaged a file or a database, jobs may share a port or a file, or the test is flaky. Have it set up what it needs in \`beforeAll\`, or exempt the line.`,
  );
}

function record(candidate: Candidate, test: SurveyedTest, result: TrialResult): void {
  const { mutant, waitingFor } = candidate;
  mutant.catches.push(...result.catches.map((it) => ({ test: test.position, ...it })));
  waitingFor.delete(test);
  // Other tests would only wait for it again.
  if (result.wasStopped || waitingFor.size === 0) settle(candidate);
}

function settle({ mutant, waitingFor }: Candidate): void {
  waitingFor.clear();
  const best = WAYS_TO_CATCH.find((way) => mutant.catches.some(({ how }) => how === way));
  mutant.status = best ?? "survived";
}
