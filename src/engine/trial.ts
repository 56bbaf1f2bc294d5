import type { Breach } from "./breach.js";
import { runCases } from "./case.js";
import type { Input } from "./input.js";
import type { Combination } from "./plan/subsets.js";
import { runRound } from "./round.js";
import type { Task } from "./task.js";
import type { TestRun } from "./test-run.js";

/** Runs the baseline and one combination in a round of their own, without counting them. */
export function* trial(
  run: TestRun,
  input: Input,
  combination: Combination,
): Task<Breach | undefined> {
  const breaches = yield* runRound(run, input, function* (round) {
    const found: Breach[] = [];
    const waiting = combination.length > 0 ? [combination] : [];
    yield* runCases(run.lane, round, {
      next: () => waiting.pop(),
      passed() {},
      discarded() {},
      breached: (_, breach) => found.push(breach),
    });
    return found;
  });
  return breaches?.[0];
}

/** A trial that counts only if it fails as `original` did, so shrinking cannot slip to another bug. */
export function* reproduce(
  run: TestRun,
  original: Breach,
  input: Input,
  combination: Combination,
): Task<Breach | undefined> {
  const breach = yield* trial(run, input, combination);
  return breach !== undefined && signatureOf(run, breach) === signatureOf(run, original)
    ? breach
    : undefined;
}

/** Messages hold values, which change as the input shrinks. The place and the type do not. */
function signatureOf(run: TestRun, breach: Breach): string {
  const where = `${breach.kind} ${breach.step} ${breach.combination.length === 0}`;
  if (breach.kind !== "threw") return where;
  const { text, frames } = run.environment.describeError(breach.error);
  return `${where} ${/^\w*Error\b/.exec(text)?.[0]} ${frames[0]?.file}:${frames[0]?.line}`;
}
