import type { Combination } from "./combinations/combination.js";
import { investigate } from "./failure/investigate.js";
import type { RawFailure } from "./failure/raw-failure.js";
import type { Input, InputSource } from "./inputs/input.js";
import { runCombinations, runInput } from "./run-input.js";
import { CaseQueue } from "./scheduler/case-queue.js";
import { untimed, type Task } from "./scheduler/task.js";
import type { TestRun } from "./test-run.js";
import { unmuted, type Verdict } from "./verdicts/verdict.js";

/** What plugs into the loop. Case observers are added to the runner, since they come and go. */
export interface Seams {
  inputs: InputSource[];
  combinationsFor(input: Input): Iterable<Combination>;
  /** Runs more on an input once its combinations have passed. Returns what failed. */
  afterCombinations?: () => Task<RawFailure[]>;
  verdicts: Verdict[];
}

/** Runs the combinations on every source input, until the inputs end or a verdict stops the test. */
export function* runTest(run: TestRun, seams: Seams): Task<void> {
  for (const source of seams.inputs) {
    try {
      if (!(yield* testInputs(run, seams, source))) return source.close?.();
    } catch (error) {
      return void run.log.add(run.runner.failure({ kind: "threw", error }));
    }
  }
}

/** Returns whether the test goes on to its next source. */
function* testInputs(run: TestRun, seams: Seams, source: InputSource): Task<boolean> {
  const { runner, stats } = run;
  for (let input; (input = yield* source.next());) {
    const queue = new CaseQueue(run, seams.combinationsFor(input), seams.verdicts);
    const cases = () => runCombinations(runner, queue, seams.afterCombinations);
    stats.inputs++;
    let failures = yield* runInput(runner, input, cases);
    while (failures !== undefined && failures.length > 0) {
      const hasBaseline = runner.inputRun?.copyBaseline !== undefined;
      // The queue has already left out the cases that are muted.
      const counted = hasBaseline ? failures : unmuted(failures, seams.verdicts);
      if (counted.length > 0 && !(yield* explain(run, seams.verdicts, counted))) return false;
      // Explaining has run other inputs, so the rest of the queue needs a new baseline.
      failures = hasBaseline && queue.hasNext() ? yield* runInput(runner, input, cases) : [];
    }
    if (failures === undefined) stats.discardedInputs++;
  }
  return true;
}

/** Takes a failure, and any in the `after` hooks that followed it. Returns whether to go on. */
function* explain(
  { runner, stats, log }: TestRun,
  verdicts: Verdict[],
  [failure, ...inCleanup]: RawFailure[],
): Task<boolean> {
  // A floating rejection shows only once the event loop turns, and may belong to an earlier case.
  yield;
  const counterexample = log.add(failure!);
  for (const later of inCleanup) log.add(later);
  stats.mark(failure!.combination, "f");
  yield* investigate(runner, counterexample);
  stats.mark(counterexample.failure.combination, "f");
  if (inCleanup.length > 0) return false;
  return yield* untimed(() => verdicts.some((it) => it.goesOnAfter?.(counterexample)));
}
