import { types } from "node:util";
import { MalformedTest } from "../definition/errors.js";
import { Phase } from "../definition/phase.js";
import { makeCopier, makeOutputCopier } from "../values/copy.js";
import { isObject, kindOf } from "../values/kind.js";
import type { Breach, Round } from "./breach.js";
import type { Input } from "./input.js";
import type { Task } from "./task.js";
import type { TestLane } from "./test-lane.js";
import type { TestRun } from "./test-run.js";

/**
 * Runs `before("test")`, the baseline, `body` and `after("test")` for one input.
 * Returns the breaches, earliest first, or undefined if the input was discarded.
 */
export function* runRound(
  run: TestRun,
  input: Input,
  body: (round: Round) => Task<Breach[]>,
): Task<Breach[] | undefined> {
  const { lane } = run;
  run.reset();
  lane.input = input;
  let breaches: Breach[] | undefined;
  try {
    yield* runBaseline(lane, input);
    if (!lane.isDiscarded) breaches = [];
  } catch (error) {
    if (!lane.isDiscarded) breaches = [lane.breach({ kind: "threw", error })];
  }
  try {
    if (breaches?.length === 0) breaches = yield* body(lane.round!);
  } catch (error) {
    breaches = [lane.breach({ kind: "threw", error })];
  }
  const inHook = yield* lane.leave(Phase.Test);
  return inHook === undefined ? breaches : [...(breaches ?? []), inHook];
}

function* runBaseline(lane: TestLane, input: Input): Task<void> {
  const { subject } = lane;
  let round = (lane.round = startRound(lane, input.value));
  yield* assignSource(lane, round);
  yield* lane.enter(Phase.Test);
  if (subject.before !== undefined) {
    round = lane.round = startRound(lane, subject.value);
    yield* assignSource(lane, round);
  }
  const baseline = yield* lane.call("execute", () => subject.execute(lane.context));
  if (baseline !== undefined) lane.run.tally.hasOutput = true;
  if (isIterator(baseline)) {
    throw new MalformedTest(
      "execute returned an iterator",
      "An iterator can be read only once, but every case needs the baseline. Return an array, as in `[...rows]`.",
    );
  }
  round.copyBaseline = makeOutputCopier(baseline);
  round.baselineScratch = lane.scratch;
}

function isIterator(value: unknown): boolean {
  if (!isObject(value) || kindOf(value) !== "opaque" || types.isProxy(value)) return false;
  return "next" in value && (Symbol.iterator in value || Symbol.asyncIterator in value);
}

function startRound({ run, subject }: TestLane, source: unknown): Round {
  run.lane.step = "copying the input";
  const copySource = run.hasClone ? () => subject.clone!(source) : makeCopier(source);
  return {
    source,
    copySource,
    copyBaseline: undefined,
    baselineScratch: undefined,
    compareWithSource: undefined,
  };
}

/** Sets `this.value` to a copy of the source input. */
export function* assignSource(lane: TestLane, round: Round): Task<void> {
  const { subject } = lane;
  if (!lane.run.hasClone) {
    subject.value = round.copySource();
    return;
  }
  const copy = yield* lane.call("clone", round.copySource);
  if (copy === undefined && round.source !== undefined) {
    throw new MalformedTest("clone returned nothing", "`clone(value)` must return the copy.");
  }
  subject.value = copy;
}
