import { complete, recordStop, type Examination } from "../../engine/examination.js";
import { describe } from "../../engine/failure/describe.js";
import type { RawFailure } from "../../engine/failure/raw-failure.js";
import type { CaseRunner } from "../../engine/subject/case-runner.js";
import type { Failure, Outcome } from "../../report/outcome.js";
import type { Activity } from "../guards/activity.js";
import type { Resource } from "../guards/resources.js";
import { SETTLE_TIME, type HostParts } from "./file-step.js";
import { observeProgress } from "./progress.js";

const MAX_LEAKS_SHOWN = 3;

/** Runs a test under the process's guards. Undefined if it was interrupted before it had failed. */
export async function runGuarded(
  { options, guards, emit }: HostParts,
  { file, index }: { file: string; index: number },
  examination: Examination,
): Promise<Outcome | undefined> {
  const { test, runner, log } = examination.run;
  const activity: Activity = {
    file,
    title: `test "${test.definition.name}"`,
    isTest: true,
    scheduler: runner.scheduler,
    timeout: test.timeout,
    detectsLeaks: test.settings.detectLeaks === true,
    hasStartedWork: false,
    failLate(failure) {
      emit({ type: "fault", file, index, failure: describe(runner, { failure }) });
    },
    abandon(failure) {
      recordStop(examination.run, failure);
      emit({ type: "stuck", file, index, outcome: examination.conclude() });
    },
  };
  const progress = options.showsProgress ? observeProgress(test, emit) : undefined;
  if (progress !== undefined) runner.observers.add(progress);
  guards.begin(activity);
  await complete(examination, () => guards.resources.settle(SETTLE_TIME, activity));
  guards.end();
  progress?.stop();

  const real = log.counterexamples.filter(({ failure }) => failure.kind !== "interrupted");
  if (real.length === 0 && log.counterexamples.length > 0) return undefined;
  log.counterexamples = real;
  const outcome = guards.excuse(() => examination.conclude());
  if (activity.detectsLeaks && outcome.failures.length === 0) {
    outcome.failures.push(...describeLeaks(runner, await guards.resources.leaksOf(activity)));
  }
  return outcome;
}

/** One failure for each place that made something, however often it ran. */
function describeLeaks(runner: CaseRunner, leaks: Resource[]): Failure[] {
  const byPlace = new Map<string, Failure>();
  for (const { kind, owner } of leaks) {
    const { step, combination } = owner.position;
    const origin = owner.origins
      ?.map(runner.test.environment.describeError)
      .find(({ frames }) => frames.length > 0);
    const place = JSON.stringify(origin?.frames[0] ?? step);
    if (byPlace.has(place)) continue;
    const reason = `left a ${kind} open`;
    const message = `${step} ${reason}. Close it before the test ends, in \`after\` for example.`;
    const failure: RawFailure = { step, combination, kind: "crash", reason, message };
    const shown = origin && { error: { ...origin, text: `The ${kind} was made here:` } };
    byPlace.set(place, { ...describe(runner, { failure }), kind: "leak", ...shown });
    if (byPlace.size === MAX_LEAKS_SHOWN) break;
  }
  return [...byPlace.values()];
}
