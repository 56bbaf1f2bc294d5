import type { Input } from "../../engine/inputs/input.js";
import type { Change, Observation } from "../infer/change.js";
import { infer, isPromising, type Inference } from "../infer/infer.js";
import type { Baselines } from "../infer/trial.js";
import { draftFails, transformOf, type Lab, type Study } from "./lab.js";
import { observeInput } from "./observe-input.js";
import type { Sampled } from "./sample.js";

/** A change, and what it did on each input so far. */
export interface Watched {
  change: Change;
  seen: Observation[];
}

export interface Observed extends Watched, Inference {}

interface Round {
  count: number;
  /** The inputs to start with. Fresh ones follow. */
  first: readonly Input[];
  /** The share of the time at which it ends, at the latest. */
  until: number;
  hasFairDraws?: boolean;
}

/** After this many inputs, the changes of which nothing holds are given up. */
const ROUNDS = [4, 12, 40, 120, 400];
/** The last round is cut to stay within this many cases. Confirmation adds far more, for less. */
const ENOUGH_CASES = 4000;
/** The share of the time at which it ends, at the latest. */
export const OBSERVE_UNTIL = 0.65;

/** Runs each change alone on more and more inputs, and works out what it does. */
export function* observe(
  lab: Lab,
  changes: Change[],
  sample: Sampled[],
  baselines: Baselines,
): Study<Observed[]> {
  let active = changes.map((change): Observed => ({
    change,
    seen: [],
    exact: [],
    loose: [],
    near: [],
  }));
  let [inputs, cases] = [0, 0];
  for (const size of ROUNDS) {
    if (active.length === 0) break;
    const room = size === ROUNDS.at(-1) ? (ENOUGH_CASES - cases) / active.length : Infinity;
    const count = Math.min(size - inputs, Math.floor(room));
    // A round that adds few inputs is not worth working it all out again.
    if (count < inputs / 2 || !lab.isBefore(OBSERVE_UNTIL)) break;
    const first = sample.slice(inputs).map(({ input }) => input);
    cases += count * active.length;
    inputs += count;
    active = (yield* runRound(lab, active, { count, first, until: OBSERVE_UNTIL }))
      .map((it) => ({ ...it, ...infer(it.change, it.seen, baselines) }))
      .filter((it) => isPromising(it, baselines));
  }
  return active;
}

/** Adds observations of each change. Returns those that were not given up for a time-out or a crash. */
export function* runRound<Item extends Watched>(
  lab: Lab,
  watched: Item[],
  { count, first, until, hasFairDraws = false }: Round,
): Study<Item[]> {
  let [active, inputs] = [watched, 0];
  const isDue = (): boolean => inputs < count && active.length > 0 && lab.isBefore(until);
  while (isDue()) {
    const transforms = active.map(({ change }) => transformOf(change.transform));
    const observations = active.map(({ seen }) => seen);
    const stop = yield* lab.run({ transforms, hasFairDraws }, function* (run) {
      while (isDue()) {
        const input = first[inputs++] ?? (yield* lab.freshInput(run.runner));
        const failure = yield* observeInput(run, input, observations);
        if (failure !== undefined && (yield* lab.blames(run, failure))) return;
      }
    });
    if (stop === undefined) continue;
    const culprit = active[transforms.findIndex(({ name }) => name === stop.transforms[0])];
    if (culprit === undefined) throw draftFails(stop);
    lab.notes.push(`${culprit.change.words} was given up: ${stop.reason}.`);
    lab.givenUp.add(culprit.change);
    active = active.filter((it) => it !== culprit);
  }
  return active;
}
