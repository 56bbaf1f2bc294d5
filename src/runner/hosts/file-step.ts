import { DEFAULT_TIMEOUT } from "../../definition/settings/settings.js";
import { describeWhatFailed } from "../../engine/failure/describe.js";
import type { RawFailure } from "../../engine/failure/raw-failure.js";
import { Scheduler } from "../../engine/scheduler/scheduler.js";
import { StepRunner } from "../../engine/scheduler/step-runner.js";
import type { Task } from "../../engine/scheduler/task.js";
import type { Bundle } from "../../loader/bundle/bundle.js";
import { describeError } from "../../loader/source-maps/stacks.js";
import { emptyOutcome, type Failure } from "../../report/outcome.js";
import type { Listener } from "../events.js";
import type { Activity } from "../guards/activity.js";
import type { Guards } from "../guards/guards.js";
import type { RunOptions } from "../options.js";
import { settingsOfFile, type HostEvent } from "./host.js";

/** How long a test or a step waits for the timers that it left, in milliseconds. */
export const SETTLE_TIME = 50;

/** What a host lends to the code that it runs. */
export interface HostParts {
  options: RunOptions;
  guards: Guards;
  emit: Listener<HostEvent>;
}

export type FileStep = "loading" | "beforeAll" | "afterAll";

/** Runs code of a file that belongs to no test, under the same guards as a test. */
export async function runFileStep<Result>(
  { options, guards, emit }: HostParts,
  bundle: Bundle,
  step: FileStep,
  work: () => Task<Result>,
): Promise<{ value: Result; failure?: undefined } | { failure: Failure }> {
  const { file } = bundle;
  const runner = new StepRunner(settingsOfFile(bundle, options).timeout ?? DEFAULT_TIMEOUT);
  runner.step = step;
  const failureOf = (failure: RawFailure): Failure => describeStep(failure, step, options.cwd);
  const activity: Activity = {
    file,
    title: step === "loading" ? "the top level" : step,
    isTest: false,
    scheduler: new Scheduler(guards),
    timeout: runner.timeout,
    detectsLeaks: false,
    hasStartedWork: false,
    failLate: (failure) => emit({ type: "fault", file, failure: failureOf(failure) }),
    abandon: (failure) =>
      emit({ type: "stuck", file, outcome: emptyOutcome([failureOf(failure)]) }),
  };
  function* attempt(): Task<Result | undefined> {
    try {
      const result = yield* work();
      runner.checkDeadline(step);
      return result;
    } catch (error) {
      runner.stop({ kind: "threw", error });
      return undefined;
    }
  }
  guards.begin(activity);
  const ending = await activity.scheduler.run(runner, attempt());
  await guards.resources.settle(SETTLE_TIME, activity);
  guards.end();
  if (ending.stoppedBy !== undefined) return { failure: failureOf(ending.stoppedBy) };
  return runner.stoppedBy === undefined
    ? { value: ending.value! }
    : { failure: failureOf(runner.stoppedBy) };
}

export function describeStep(raw: RawFailure, step: FileStep, cwd: string): Failure {
  const cause = describeWhatFailed(raw, (error) => describeError(error, cwd));
  const failure = { ...cause, transforms: [], step };
  if (cause.kind === "invalid") return failure;
  if (step !== "loading") {
    return cause.kind === "threw" ? failure : { ...failure, reason: `${step}: ${cause.reason}` };
  }
  const message = cause.kind === "threw" ? "Its code threw while it was loading." : cause.message;
  return { ...failure, kind: "invalid", reason: "the file does not load", message };
}
