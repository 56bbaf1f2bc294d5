import { rerun } from "../../engine/failure/rerun.js";
import type { Input } from "../../engine/inputs/input.js";
import type { SuggestedRelation, Suspect } from "../suggestions.js";
import type { Change } from "../infer/change.js";
import { encloses } from "../infer/shape.js";
import { testOf } from "./confirm.js";
import type { Lab, Study } from "./lab.js";

/** A relation that held on nearly all inputs, and one on which it did not. */
export interface NearMiss {
  change: Change;
  relation: SuggestedRelation;
  broke: number;
  input: Input;
}

/** One bug breaks many relations, and a long list would hide it. */
const MOST_SUSPECTS = 4;

/** Shrinks the exception of each near miss, but of only one for each kind of change. */
export function* shrinkSuspects(lab: Lab, misses: NearMiss[]): Study<Suspect[]> {
  const suspects: Suspect[] = [];
  const shown: Change[] = [];
  const boldFirst = misses.toSorted(
    (a, b) => Number(!!a.change.isSlight) - Number(!!b.change.isSlight),
  );
  for (const { change, relation, broke, input } of boldFirst) {
    if (suspects.length === MOST_SUSPECTS || (suspects.length > 0 && !lab.isBefore(1))) break;
    if (shown.some(({ kind, place }) => kind === change.kind && encloses(place, change.place)))
      continue;
    const exception = yield* lab.run(testOf(relation), function* (run) {
      const failure = yield* rerun(run.runner, input, [0]);
      if (failure !== undefined) yield* lab.shrink(run, failure);
    });
    if (exception === undefined) continue;
    shown.push(change);
    suspects.push({
      sentence: relation.sentence,
      held: relation.inputs + relation.confirmed,
      broke,
      exception,
    });
  }
  return suspects;
}
