import type { RawFailure } from "../../engine/failure/raw-failure.js";
import { givenInputs } from "../../engine/inputs/given.js";
import type { Input } from "../../engine/inputs/input.js";
import { runInput } from "../../engine/run-input.js";
import { now } from "../../engine/scheduler/clock.js";
import type { Task } from "../../engine/scheduler/task.js";
import type { TestRun } from "../../engine/test-run.js";
import { isSame } from "../../values/compare/compare.js";
import { diffValues } from "../../values/diff/diff.js";
import { printLine } from "../../values/print/print.js";
import { evaluate } from "../code.js";
import { draftFails, Obstacle, type Lab, type Study } from "./lab.js";

/** A source input, with what it was after the `before` hook, and its output. */
export interface Sampled {
  input: Input;
  source: unknown;
  baseline: unknown;
}

const SAMPLE_SIZE = 200;
const LEAST_SAMPLE_SIZE = 6;
/** A transform may lead to an input that takes for ever, so a case gets a multiple of the usual time. */
const PATIENCE = { times: 100, least: 1000 };

/** Runs the draft as it is, and makes sure that its outputs can carry a relation. */
export function* takeSample(lab: Lab): Study<Sampled[]> {
  const sample: Sampled[] = [];
  let [tried, slowest] = [0, 0];
  const isWanted = (): boolean =>
    sample.length < SAMPLE_SIZE &&
    tried < 5 * SAMPLE_SIZE &&
    (sample.length < LEAST_SAMPLE_SIZE ? lab.isBefore(0.5) : lab.isBefore(0.05));
  function* fill(run: TestRun, next: () => Task<Input | undefined>): Task<void> {
    for (let input; isWanted() && (input = yield* next()); tried++) {
      const startedAt = now();
      const result = yield* baselineOf(run, input);
      slowest = Math.max(slowest, now() - startedAt);
      if (result === undefined) continue;
      if ("baseline" in result) sample.push(result);
      else if (yield* lab.blames(run, result)) return;
    }
  }
  function* must(perform: (run: TestRun) => Task<void>): Study<void> {
    const failure = yield* lab.run({}, perform);
    if (failure !== undefined) throw draftFails(failure);
  }

  yield* must((run) => {
    const given = givenInputs(run.runner);
    return fill(run, () => given.next());
  });
  if (lab.draft.definition.subject.generate === undefined) {
    if (sample.length === 0) throw new Obstacle("The draft has no input that `assume` keeps.");
    const examples = sample.map(({ input }) => input.value);
    lab.generate = evaluate<(...examples: unknown[]) => unknown>("like")(...examples);
  }
  yield* must((run) => fill(run, () => lab.freshInput(run.runner)));
  if (sample.length === 0) throw new Obstacle("`assume` discarded every input.");
  // A test that discards most of its inputs gets a warning.
  if (lab.generate !== undefined && sample.length < 0.7 * tried) lab.hasBadInputs = true;

  const again: (Sampled | RawFailure | undefined)[] = [];
  yield* must(function* (run) {
    for (const { input } of sample) {
      if (again.length < 2 || lab.isBefore(0.1)) again.push(yield* baselineOf(run, input));
    }
  });
  again.forEach((second, at) => checkStable(sample[at]!, second));
  checkVaries(sample, lab);
  lab.timeout = Math.min(
    lab.timeout,
    Math.max(PATIENCE.least, Math.ceil(PATIENCE.times * slowest)),
  );
  return sample;
}

/** Undefined if the input was discarded. */
function* baselineOf({ runner }: TestRun, input: Input): Task<Sampled | RawFailure | undefined> {
  let sampled: Sampled | undefined;
  const failures = yield* runInput(runner, input, function* ({ source, copyBaseline }) {
    sampled = { input, source, baseline: copyBaseline!() };
    yield* [];
    return [];
  });
  return failures?.[0] ?? sampled;
}

function checkStable(
  { source, baseline }: Sampled,
  second: Sampled | RawFailure | undefined,
): void {
  const isRepeated = second !== undefined && "baseline" in second;
  const verdict = isRepeated && isSame(baseline, second.baseline);
  if (verdict === true) return;
  if (verdict === undefined) {
    throw new Obstacle(`The output ${printLine(baseline)} cannot be compared. Return plain data.`);
  }
  const [difference] = (isRepeated && diffValues(baseline, second.baseline)?.differences) || [];
  const outputs = difference
    ? `${difference.expected ?? "nothing"} and then ${difference.actual ?? "nothing"}${difference.path && ` at ${difference.path}`}`
    : "an output and then none";
  throw new Obstacle(
    `The output is unstable: for the input ${printLine(source)}, execute gave ${outputs}.\n` +
      "Look for a clock, unseeded randomness or state that outlives a case, or leave that part out of the output.",
  );
}

function checkVaries(sample: Sampled[], { hasBadInputs }: Lab): void {
  const { baseline } = sample[0]!;
  if (sample.some((it) => !isSame(it.baseline, baseline))) return;
  const fix = hasBadInputs
    ? "It refused the inputs that `like` made. Give several `values`, or `generate` them."
    : baseline === undefined
      ? "Is a `return` missing?"
      : "Give inputs on which it varies.";
  throw new Obstacle(
    `The output was always ${printLine(baseline)}, so any relation would be vacuous. ${fix}`,
  );
}
