import type { Breach } from "../engine/breach.js";
import { clearInterval, now, setInterval } from "../engine/clock.js";
import { describe } from "../engine/describe.js";
import type { Failure, Outcome } from "../engine/outcome.js";
import { countCases } from "../engine/plan/cursor.js";
import { complete, noteHalt } from "../engine/run-test.js";
import type { Examination } from "../engine/run-test.js";
import { countInputs } from "../engine/size.js";
import type { TestRun } from "../engine/test-run.js";
import { toMilliseconds } from "../definition/settings.js";
import { SETTLE_TIME } from "./file-step.js";
import type { Workplace } from "./file-step.js";
import type { Activity } from "./guards/activity.js";
import type { Resource } from "./guards/resources.js";

const PROGRESS_INTERVAL = 100;
const MAX_LEAKS_SHOWN = 3;

/** Runs a test under the process's guards. Undefined if it was interrupted before it had failed. */
export async function runGuarded(
  { options, guards, emit }: Workplace,
  { file, index }: { file: string; index: number },
  run: TestRun,
  examination: Examination,
): Promise<Outcome | undefined> {
  const activity: Activity = {
    file,
    title: `test "${run.definition.name}"`,
    isTest: true,
    driver: run.driver,
    timeout: run.timeout,
    detectsLeaks: run.settings.detectLeaks === true,
    hasStartedWork: false,
    failLate: (breach) => emit({ type: "fault", file, index, failure: describe(run, { breach }) }),
    abandon(breach) {
      noteHalt(run, breach);
      emit({ type: "stuck", file, index, outcome: examination.conclude() });
    },
  };
  const ticker = options.showsProgress ? reportProgress(run, emit) : undefined;
  guards.begin(activity);
  await complete(run, examination.task, () => guards.resources.settle(SETTLE_TIME, activity));
  guards.end();
  clearInterval(ticker);
  if (run.findings.some(({ breach }) => breach.kind === "interrupted")) {
    const real = run.findings.filter(({ breach }) => breach.kind !== "interrupted");
    if (real.length === 0) return undefined;
    run.findings.splice(0, Infinity, ...real);
  }
  const outcome = guards.excuse(() => examination.conclude());
  if (activity.detectsLeaks && outcome.failures.length === 0) {
    outcome.failures.push(...describeLeaks(run, await guards.resources.leaksOf(activity)));
  }
  return outcome;
}

function reportProgress(run: TestRun, emit: Workplace["emit"]): NodeJS.Timeout {
  const startedAt = now();
  const { duration } = run.settings;
  let total: number | undefined;
  return setInterval(() => {
    const { cases } = run.tally;
    total ??= countCases(run.plan) * (countInputs(run.subject, run.settings) ?? NaN);
    const isTimed = duration !== undefined && run.subject.generate !== undefined;
    const share = isTimed ? (now() - startedAt) / toMilliseconds(duration) : cases / total;
    emit({ type: "progress", cases, ...(share >= 0 && { share: Math.min(share, 1) }) });
  }, PROGRESS_INTERVAL);
}

/** One failure for each place that made something, however often it ran. */
function describeLeaks(run: TestRun, leaks: Resource[]): Failure[] {
  const byPlace = new Map<string, Failure>();
  for (const { kind, owner } of leaks) {
    const { step, combination } = owner.position;
    const origin = owner.origins
      ?.map(run.environment.describeError)
      .find(({ frames }) => frames.length > 0);
    const place = JSON.stringify(origin?.frames[0] ?? step);
    if (byPlace.has(place)) continue;
    const reason = `left a ${kind} open`;
    const message = `${step} ${reason}. Close it before the test ends, in \`after\` for example.`;
    const breach: Breach = { step, combination, kind: "crash", reason, message };
    const shown = origin && { error: { ...origin, text: `The ${kind} was made here:` } };
    byPlace.set(place, { ...describe(run, { breach }), kind: "leak", ...shown });
    if (byPlace.size === MAX_LEAKS_SHOWN) break;
  }
  return [...byPlace.values()];
}
