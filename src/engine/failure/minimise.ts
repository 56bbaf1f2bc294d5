import type { Combination } from "../combinations/combination.js";
import { generateInput } from "../inputs/generated.js";
import { GENERATE, type Input } from "../inputs/input.js";
import type { Sample } from "../inputs/random/arbitrary.js";
import { ChoiceSource } from "../inputs/random/choice-source.js";
import type { Tape } from "../inputs/random/tape.js";
import type { PreparedTest } from "../prepared-test.js";
import { Budget, type Limit } from "../scheduler/budget.js";
import type { Task } from "../scheduler/task.js";
import type { CaseRunner } from "../subject/case-runner.js";
import { accepts } from "./flakiness.js";
import type { Counterexample, RawFailure } from "./raw-failure.js";
import { reproduce } from "./rerun.js";
import { shrinkValue } from "./shrink-value.js";
import { shrinkTape } from "./shrink/shrink-tape.js";

const SHRINK_LIMIT: Limit = { cases: 5000, milliseconds: 30_000 };
const EMPTY_TAPE = ChoiceSource.replay([]).tape;

/** Drops transforms from the counterexample until no single one can be dropped. */
export function* dropTransforms(runner: CaseRunner, counterexample: Counterexample): Task<void> {
  let at = 0;
  for (let kept = 0; kept < counterexample.failure.combination.length;) {
    const { failure } = counterexample;
    const { length } = failure.combination;
    if (length === 1) return;
    let found: RawFailure | undefined;
    for (const fewer of withoutPlace(failure.combination, (at %= length)))
      found ??= yield* reproduce(runner, failure, failure.input!, fewer);
    if (found === undefined) [at, kept] = [at + 1, kept + 1];
    else [counterexample.failure, kept] = [found, 0];
  }
}

/** A transform that undoes itself, such as a toggle, can only be dropped twice at once. */
function withoutPlace(combination: Combination, at: number): Combination[] {
  const fewer = combination.toSpliced(at, 1);
  const again = fewer.indexOf(combination[at]!, at);
  return again < 0 || fewer.length === 1 ? [fewer] : [fewer, fewer.toSpliced(again, 1)];
}

/** What each method drew on the way to a failure. */
export function drawsOf({ input, values, inputRun }: RawFailure): Map<string, Tape> {
  const tapes = new Map<string, Tape>();
  if (input?.tape !== undefined) tapes.set(GENERATE, input.tape);
  for (const state of [inputRun?.baselineState, values?.state]) {
    for (const [step, { tape }] of state?.choices ?? []) tapes.set(step, tape);
  }
  return tapes;
}

export function recordedDraws(failure: RawFailure): Record<string, number[]> {
  return Object.fromEntries([...drawsOf(failure)].map(([step, tape]) => [step, tape.values]));
}

/**
 * Shrinks the input, the draws and the set of transforms in turn, until none of them gets simpler.
 * The counterexample is updated at each step, so the best so far survives an attempt that hangs.
 */
export function* shrink(runner: CaseRunner, counterexample: Counterexample): Task<void> {
  const budget = new Budget(SHRINK_LIMIT);
  counterexample.shrink = { steps: 0, exhausted: true };
  const progress = counterexample.shrink;
  const improved = (failure: RawFailure): void => {
    counterexample.failure = failure;
    progress.steps++;
  };
  for (let settled; settled !== counterexample.failure && !budget.exhausted;) {
    const isFirstPass = settled === undefined;
    const start: RawFailure = counterexample.failure;
    const isCut = shrinksValue(runner.test, start);
    if (isCut) yield* shrinkGiven(runner, counterexample, budget, improved);
    yield* shrinkSample(runner, counterexample, budget, improved);
    for (const step of drawsOf(counterexample.failure).keys()) {
      if (step === "execute" && start.values?.explanation?.isOfSamples) continue;
      yield* shrinkTape(counterexample.failure, {
        tapeOf: (failure) => drawsOf(failure).get(step) ?? EMPTY_TAPE,
        attempt: (values) => attemptDraws(runner, counterexample.failure, step, values),
        improved,
        budget,
      });
    }
    if (counterexample.failure === start && isFirstPass) break;
    const shrunk: RawFailure = counterexample.failure;
    if (runner.test.plan.chosen === undefined) yield* dropTransforms(runner, counterexample);
    // With one tape and the same transforms, another pass would only repeat this one.
    const isSettled: boolean =
      counterexample.failure === shrunk && drawsOf(shrunk).size <= 1 && !isCut;
    settled = isSettled ? shrunk : start;
  }
  progress.exhausted = budget.exhausted;
}

function* attemptDraws(
  runner: CaseRunner,
  best: RawFailure,
  step: string,
  values: number[],
): Task<RawFailure | undefined> {
  let input: Input = {
    ...best.input!,
    draws: { ...recordedDraws(best), [step]: values },
  };
  if (step === GENERATE) {
    try {
      input = yield* generateInput(runner, input);
    } catch {
      // The generator cannot make anything of these draws.
      return undefined;
    }
  }
  return yield* reproduce(runner, best, input, best.combination);
}

/** Without `generate`, an input of another origin is a given value with other draws. */
const hasGivenValue = ({ definition }: PreparedTest, { input }: RawFailure): boolean =>
  input !== undefined && (input.origin === "given" || definition.subject.generate === undefined);

/** Whether the input is one that the user gave, and has asked to have cut down. */
export const shrinksValue = (test: PreparedTest, failure: RawFailure): boolean =>
  test.settings.shrinkValues === true && hasGivenValue(test, failure);

/** Whether the source input of this failure is, or will be made, as simple as can be. */
export const hasShrunkInput = (test: PreparedTest, failure: RawFailure): boolean =>
  test.settings.shrinkValues === true || !hasGivenValue(test, failure);

function* shrinkGiven(
  runner: CaseRunner,
  counterexample: Counterexample,
  budget: Budget,
  improved: (failure: RawFailure) => void,
): Task<void> {
  // Dropping a key often makes the baseline NaN, on which a relation breaks with no bug behind it.
  function* hasSoundBaseline({ kind, inputRun }: RawFailure): Task<boolean> {
    const baseline = inputRun?.copyBaseline?.();
    return kind === "relation" && (yield* accepts(runner, baseline, baseline));
  }
  const wasSound = yield* hasSoundBaseline(counterexample.failure);
  function* attempt(value: unknown): Task<boolean> {
    const best = counterexample.failure;
    const input = { ...best.input!, value, draws: recordedDraws(best) };
    const found = yield* reproduce(runner, best, input, best.combination);
    if (found === undefined || (wasSound && !(yield* hasSoundBaseline(found)))) return false;
    improved(found);
    return true;
  }
  yield* shrinkValue(counterexample.failure.input!.value, attempt, budget);
}

/** Follows an arbitrary's own shrinks: always the first that still fails. */
function* shrinkSample(
  runner: CaseRunner,
  counterexample: Counterexample,
  budget: Budget,
  improved: (failure: RawFailure) => void,
): Task<void> {
  for (let best; best !== counterexample.failure;) {
    best = counterexample.failure;
    const input = best.input!;
    if (input.arbitrary === undefined) return;
    const { sample: parent, recipe } = input.arbitrary;
    let index = 0;
    for (const sample of shrinksOf(parent)) {
      if (!budget.spend()) return;
      const arbitrary = { sample, recipe: { ...recipe, path: [...recipe.path, index++] } };
      const candidate = { ...input, value: sample.value, draws: recordedDraws(best), arbitrary };
      const found = yield* reproduce(runner, best, candidate, best.combination);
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
