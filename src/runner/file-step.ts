import { DEFAULT_TIMEOUT } from "../definition/settings.js";
import type { Breach } from "../engine/breach.js";
import { describeCause } from "../engine/describe.js";
import { Driver } from "../engine/driver.js";
import { Lane } from "../engine/lane.js";
import { emptyOutcome } from "../engine/outcome.js";
import type { Failure } from "../engine/outcome.js";
import type { Task } from "../engine/task.js";
import { describeError } from "../loader/stacks.js";
import type { Listener } from "./events.js";
import type { Activity } from "./guards/activity.js";
import type { Guards } from "./guards/guards.js";
import type { HostEvent, RunOptions } from "./host.js";

/** How long a test or a step waits for the timers that it left, in milliseconds. */
export const SETTLE_TIME = 50;

export interface Workplace {
  options: RunOptions;
  guards: Guards;
  emit: Listener<HostEvent>;
}

export type FileStep = "loading" | "beforeAll" | "afterAll";

/** Runs code of a file that belongs to no test, under the same guards as a test. */
export async function runFileStep<Result>(
  { options, guards, emit }: Workplace,
  file: string,
  step: FileStep,
  work: () => Task<Result>,
): Promise<{ value: Result; failure?: undefined } | { failure: Failure }> {
  const lane = new Lane(options.settings.timeout ?? DEFAULT_TIMEOUT);
  lane.step = step;
  const failureOf = (breach: Breach): Failure => describeStep(breach, step, options.cwd);
  const activity: Activity = {
    file,
    title: step === "loading" ? "the top level" : step,
    isTest: false,
    driver: new Driver(guards),
    timeout: lane.timeout,
    detectsLeaks: false,
    hasStartedWork: false,
    failLate: (breach) => emit({ type: "fault", file, failure: failureOf(breach) }),
    abandon: (breach) => emit({ type: "stuck", file, outcome: emptyOutcome([failureOf(breach)]) }),
  };
  function* attempt(): Task<Result | undefined> {
    try {
      const result = yield* work();
      lane.lap(step);
      return result;
    } catch (error) {
      lane.stop({ kind: "threw", error });
      return undefined;
    }
  }
  guards.begin(activity);
  const driven = await activity.driver.drive(lane, attempt());
  await guards.resources.settle(SETTLE_TIME, activity);
  guards.end();
  if (driven.halt !== undefined) return { failure: failureOf(driven.halt) };
  return lane.halt === undefined ? { value: driven.value! } : { failure: failureOf(lane.halt) };
}

export function describeStep(breach: Breach, step: FileStep, cwd: string): Failure {
  const cause = describeCause(breach, (error) => describeError(error, cwd));
  const failure = { ...cause, transforms: [], step };
  if (cause.kind === "invalid") return failure;
  if (step !== "loading") {
    return cause.kind === "threw" ? failure : { ...failure, reason: `${step}: ${cause.reason}` };
  }
  const message = cause.kind === "threw" ? "Its code threw while it was loading." : cause.message;
  return { ...failure, kind: "invalid", reason: "the file does not load", message };
}
