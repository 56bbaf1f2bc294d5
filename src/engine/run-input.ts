import { types } from "node:util";
import { MalformedTest } from "../definition/errors.js";
import { Phase } from "../definition/phase.js";
import { makeCopier, makeOutputCopier } from "../values/copy/copy.js";
import { kindOf } from "../values/inspect/kind.js";
import { isObject } from "../values/inspect/reflect.js";
import type { RawFailure } from "./failure/raw-failure.js";
import type { Input, InputRun } from "./inputs/input.js";
import { runCases } from "./run-case.js";
import type { CaseQueue } from "./scheduler/case-queue.js";
import { runConcurrently } from "./scheduler/concurrently.js";
import type { Task } from "./scheduler/task.js";
import type { CaseRunner } from "./subject/case-runner.js";

/**
 * Runs `before("test")`, the baseline, `cases` and `after("test")` for one source input.
 * Returns the failures, earliest first, or undefined if `assume` discarded the input.
 */
export function* runInput(
  runner: CaseRunner,
  input: Input,
  cases: (inputRun: InputRun) => Task<RawFailure[]>,
): Task<RawFailure[] | undefined> {
  if (input.isDiscarded) return undefined;
  const { subject, context } = runner;
  runner.reset(input);
  let failures: RawFailure[] | undefined;
  try {
    useAsSource(runner, input.value);
    if (runner.hasClone || runner.hasHooks) yield* prepareSource(runner);
    else subject.value = runner.inputRun!.copySource();
    useAsBaseline(runner, yield* runner.call("execute", () => subject.execute(context)));
    if (!runner.isDiscarded) failures = [];
  } catch (error) {
    if (!runner.isDiscarded) failures = [runner.failure({ kind: "threw", error })];
  }
  try {
    if (failures?.length === 0) failures = yield* cases(runner.inputRun!);
  } catch (error) {
    failures = [runner.failure({ kind: "threw", error })];
  }
  const inHook = runner.hasHooks ? yield* runner.after(Phase.Test) : undefined;
  return inHook === undefined ? failures : [...(failures ?? []), inHook];
}

/** Runs the queue's combinations up to the first that fails, and returns its failures. */
export function* runCombinations(
  runner: CaseRunner,
  queue: CaseQueue,
  afterwards?: () => Task<RawFailure[]>,
): Task<RawFailure[]> {
  runner.observers.inputStarted?.(runner);
  if (runner.concurrency === 1) yield* runCases(runner, queue);
  else yield* runConcurrently(runner, queue);
  const failures = queue.takeFailures();
  return afterwards && failures.length === 0 ? yield* afterwards() : failures;
}

/** Sets `this.value` for the baseline. What `before("test")` leaves there becomes the source. */
function* prepareSource(runner: CaseRunner): Task<void> {
  yield* runner.assignSource();
  yield* runner.before(Phase.Test);
  if (runner.subject.before === undefined) return;
  useAsSource(runner, runner.subject.value);
  yield* runner.assignSource();
}

function useAsBaseline(runner: CaseRunner, baseline: unknown): void {
  if (isIterator(baseline)) {
    throw new MalformedTest(
      "execute returned an iterator",
      "An iterator can be read only once, but every case needs the baseline. Return an array, as in `[...rows]`.",
    );
  }
  runner.inputRun!.copyBaseline = makeOutputCopier(baseline);
  runner.inputRun!.baselineState = runner.state;
}

function useAsSource(runner: CaseRunner, source: unknown): void {
  runner.step = "copying the input";
  const copySource = runner.hasClone ? () => runner.subject.clone!(source) : makeCopier(source);
  runner.inputRun = { source, copySource, copyBaseline: undefined, baselineState: undefined };
}

function isIterator(value: unknown): boolean {
  if (!isObject(value) || kindOf(value) !== "opaque" || types.isProxy(value)) return false;
  return "next" in value && (Symbol.iterator in value || Symbol.asyncIterator in value);
}
