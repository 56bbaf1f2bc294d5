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
  }
}

/** Turns the breaches of one round into findings. Returns whether the test can go on. */
function* record(run: TestRun, breaches: Breach[]): Task<boolean> {
  const { findings, plan, settings } = run;
  const inCleanup = breaches.slice(1).filter(({ step }) => step.startsWith("after("));
  let goesOn = settings.allFailures === true && inCleanup.length === 0;
  for (const breach of breaches) {
    if (inCleanup.includes(breach) || plan.obstacleIn(breach.combination)) continue;
    const finding = { breach };
    findings.push(finding);
    run.tally.mark(breach.combination, "f");
    yield* investigate(run, finding);
    const { combination } = finding.breach;
    run.tally.mark(combination, "f");
    goesOn &&= isOrdinary(breach) && combination.length > 0;
    if (!goesOn) break;
    yield* untimed(() => plan.mute(combination));
  }
  findings.push(...inCleanup.map((breach) => ({ breach })));
  return goesOn;
}
