import type { Breach, Round } from "../engine/breach.js";
import { runCases } from "../engine/case.js";
import type { Input } from "../engine/input.js";
import type { Combination } from "../engine/plan/subsets.js";
import { runRound } from "../engine/round.js";
import type { Task } from "../engine/task.js";
import type { TestRun } from "../engine/test-run.js";
import { tapped } from "./tap.js";
import type { Tap } from "./tap.js";

export interface CaseResult {
  isDiscarded: boolean;
  /** Its own, then that of its `after`. */
  breaches: Breach[];
}

/** Runs one whole case, with its hooks, transforms and expectations, and does not count it. */
export function* probe(
  run: TestRun,
  round: Round,
  combination: Combination,
  tap: Tap = { afterExecute: (output) => output },
): Task<CaseResult> {
  const result: CaseResult = { isDiscarded: false, breaches: [] };
  const waiting = [combination];
  const cases = runCases(run.lane, round, {
    next: () => waiting.pop(),
    passed() {},
    discarded: () => (result.isDiscarded = true),
    breached: (_, breach) => result.breaches.push(breach),
  });
  yield* tapped(run, tap, cases);
  return result;
}

/** A round for probes. A real run has no such round, so what breaks in it fails no test. */
export function* probeRound(
  run: TestRun,
  input: Input,
  body: (round: Round) => Task<void>,
): Task<Breach[]> {
  const breaches = yield* runRound(run, input, function* (round) {
    yield* body(round);
    return [];
  });
  return breaches ?? [];
}
