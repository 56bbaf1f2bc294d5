import type { Breach, Finding } from "./breach.js";
import { now } from "./clock.js";
import { GENERATE } from "./input.js";
import type { Input } from "./input.js";
import { generateInput } from "./inputs.js";
import type { Sample } from "./random/arbitrary.js";
import { Source } from "./random/source.js";
import type { Tape } from "./random/source.js";
import { Budget } from "./shrink/budget.js";
import { shrinkTape } from "./shrink/shrink-tape.js";
import type { Task } from "./task.js";
import type { TestRun } from "./test-run.js";
import { reproduce } from "./trial.js";

const SHRINK_ATTEMPTS = 5000;
const SHRINK_MILLISECONDS = 30_000;
const EMPTY_TAPE = Source.replay([]).tape;

/** Drops transforms from the finding until no single one can be dropped. */
export function* dropTransforms(run: TestRun, finding: Finding): Task<void> {
  let at = 0;
  for (let kept = 0; kept < finding.breach.combination.length;) {
    const { breach } = finding;
    const { length } = breach.combination;
    if (length === 1) return;
    const fewer = breach.combination.toSpliced((at %= length), 1);
    const found = yield* reproduce(run, breach, breach.input!, fewer);
    if (found === undefined) [at, kept] = [at + 1, kept + 1];
    else [finding.breach, kept] = [found, 0];
  }
}

/** What each method drew on the way to a breach. */
export function drawsOf({ input, evidence, round }: Breach): Map<string, Tape> {
  const tapes = new Map<string, Tape>();
  if (input?.tape !== undefined) tapes.set(GENERATE, input.tape);
  for (const scratch of [round?.baselineScratch, evidence?.scratch]) {
    for (const [step, { tape }] of scratch?.sources ?? []) tapes.set(step, tape);
  }
  return tapes;
}

export function recordedDraws(breach: Breach): Record<string, number[]> {
  return Object.fromEntries([...drawsOf(breach)].map(([step, tape]) => [step, tape.values]));
}

/**
 * Shrinks the input, the draws and the set of transforms in turn, until none of them gets simpler.
 * The finding is updated at each step, so the best so far survives an attempt that hangs.
 */
export function* shrink(run: TestRun, finding: Finding): Task<void> {
  const endsAt = now() + SHRINK_MILLISECONDS;
  const budget = new Budget(SHRINK_ATTEMPTS, () => now() > endsAt);
  finding.shrink = { steps: 0, exhausted: true };
  const progress = finding.shrink;
  const improved = (breach: Breach): void => {
    finding.breach = breach;
    progress.steps++;
  };
  for (let settled; settled !== finding.breach && !budget.exhausted;) {
    const isFirstPass = settled === undefined;
    const start: Breach = finding.breach;
    yield* shrinkSample(run, finding, budget, improved);
    for (const step of drawsOf(finding.breach).keys()) {
      yield* shrinkTape(finding.breach, {
        tapeOf: (breach) => drawsOf(breach).get(step) ?? EMPTY_TAPE,
        attempt: (values) => attemptDraws(run, finding.breach, step, values),
        improved,
        budget,
      });
    }
    if (finding.breach === start && isFirstPass) break;
    const shrunk = finding.breach;
    if (run.plan.chosen === undefined) yield* dropTransforms(run, finding);
    // With one tape and the same transforms, another pass would only repeat this one.
    settled = finding.breach === shrunk && drawsOf(shrunk).size <= 1 ? shrunk : start;
  }
  progress.exhausted = budget.exhausted;
}

function* attemptDraws(
  run: TestRun,
  best: Breach,
  step: string,
  values: number[],
): Task<Breach | undefined> {
  let input: Input | undefined = {
    ...best.input!,
    draws: { ...recordedDraws(best), [step]: values },
  };
  if (step === GENERATE) {
    try {
      input = yield* generateInput(run, input);
    } catch {
      // The generator cannot make anything of these draws.
      return undefined;
    }
  }
  return input && (yield* reproduce(run, best, input, best.combination));
}

/** Follows an arbitrary's own shrinks: always the first that still fails. */
function* shrinkSample(
  run: TestRun,
  finding: Finding,
  budget: Budget,
  improved: (breach: Breach) => void,
): Task<void> {
  for (let best; best !== finding.breach;) {
    best = finding.breach;
    const input = best.input!;
    if (input.arbitrary === undefined) return;
    const { sample: parent, recipe } = input.arbitrary;
    let index = 0;
    for (const sample of shrinksOf(parent)) {
      if (!budget.spend()) return;
      const arbitrary = { sample, recipe: { ...recipe, path: [...recipe.path, index++] } };
      const candidate = { ...input, value: sample.value, draws: recordedDraws(best), arbitrary };
      const found = yield* reproduce(run, best, candidate, best.combination);
      if (found === undefined) continue;
      improved(found);
      break;
    }
  }
}

function* shrinksOf(sample: Sample): Iterable<Sample> {
  try {
    yield* sample.shrinks();
  } catch {
    // A `map` of the user's threw on a simpler value, which ends the list but hides no failure.
  }
}
