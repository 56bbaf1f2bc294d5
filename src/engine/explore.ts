import { isOrdinary } from "./breach.js";
import type { Breach } from "./breach.js";
import type { Input } from "./input.js";
import { eachInput } from "./inputs.js";
import { investigate } from "./investigate.js";
import { Cursor } from "./plan/cursor.js";
import { runRound } from "./round.js";
import { sweep } from "./sweep.js";
import { untimed } from "./task.js";
import type { Task } from "./task.js";
import type { TestRun } from "./test-run.js";

/** Runs the plan on every input, up to the first failure or through all of them. */
export function* explore(run: TestRun): Task<void> {
  try {
    yield* eachInput(run, (input) => exploreInput(run, input));
  } catch (error) {
    run.findings.push({ breach: run.lane.breach({ kind: "threw", error }) });
  }
}

/** Returns whether to go on to the next input. */
function* exploreInput(run: TestRun, input: Input): Task<boolean> {
  const cursor = new Cursor(run.plan, input.saved?.combination);
  run.tally.inputs++;
  for (;;) {
    const breaches = yield* runRound(run, input, (round) => sweep(run, round, cursor));
    if (breaches === undefined) run.tally.discardedInputs++;
    if (breaches === undefined || breaches.length === 0) return true;
    // A floating rejection shows only once the loop turns, and may belong to an earlier case.
    yield;
    run.pending = undefined;
    if (!(yield* record(run, breaches))) return false;
    if (!cursor.hasNext()) return true;
  }
}

/**
 * Turns the breaches of one round into findings: the failure, then any in the `after` hooks that
 * followed it. Returns whether the test can go on.
 */
function* record(run: TestRun, [first, ...inCleanup]: Breach[]): Task<boolean> {
  const { findings, plan, settings, tally } = run;
  const finding = { breach: first! };
  findings.push(finding, ...inCleanup.map((breach) => ({ breach })));
  tally.mark(first!.combination, "f");
  yield* investigate(run, finding);
  const { combination } = finding.breach;
  tally.mark(combination, "f");
  const goesOn = isOrdinary(first!) && combination.length > 0 && inCleanup.length === 0;
  if (!goesOn || !settings.allFailures) return false;
  yield* untimed(() => plan.mute(combination));
  return true;
}
