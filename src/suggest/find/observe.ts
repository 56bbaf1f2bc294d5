import type { Change, Observation } from "../infer/change.js";
import { infer, isPromising, type Inference } from "../infer/infer.js";
import type { Baselines } from "../infer/trial.js";
import { draftFails, transformOf, type Lab, type Study } from "./lab.js";
import { observeInput } from "./observe-input.js";
import type { Sampled } from "./sample.js";

export interface Observed extends Inference {
  change: Change;
  seen: Observation[];
}

/** After this many inputs, the changes of which nothing holds are given up. */
const ROUNDS = [4, 12, 40, 150, 600];
/** Past this many cases, no further round begins. */
const ENOUGH_CASES = 6000;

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
    const isDue = (): boolean => inputs < size && active.length > 0 && lab.isBefore(0.65);
    if (!isDue() || (inputs > 100 && cases > ENOUGH_CASES)) break;
    while (isDue()) {
      const transforms = active.map(({ change }) => transformOf(change.transform));
      const stop = yield* lab.run({ transforms }, function* (run) {
        for (; isDue(); cases += active.length) {
          const input = sample[inputs++]?.input ?? (yield* lab.freshInput(run.runner));
          const failure = yield* observeInput(
            run,
            input,
            active.map(({ seen }) => seen),
          );
          if (failure !== undefined && (yield* lab.blames(run, failure))) return;
        }
      });
      if (stop === undefined) continue;
      const culprit = active[transforms.findIndex(({ name }) => name === stop.transforms[0])];
      if (culprit === undefined) throw draftFails(stop);
      lab.notes.push(`${culprit.change.words} was given up: ${stop.reason}.`);
      active = active.filter((it) => it !== culprit);
    }
    active = active
      .map((it) => ({ ...it, ...infer(it.change, it.seen, baselines) }))
      .filter((it) => isPromising(it, baselines));
  }
  return active;
}
