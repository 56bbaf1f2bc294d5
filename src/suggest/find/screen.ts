import { Hasher } from "../../values/compare/hash.js";
import type { Change, Observation } from "../infer/change.js";
import { transformOf, type Lab, type Study } from "./lab.js";
import { observeInput } from "./observe-input.js";
import type { Sampled } from "./sample.js";

const INPUTS_TO_SCREEN = 24;
/** A transform that changes fewer of the inputs might change none in a run, which is a warning. */
const LEAST_SHARE_CHANGED = 0.15;
/** Two transforms that get the same draws, and make the same of them, are the same. */
const COMMON_DRAWS = [2, 1, 1, 0, 2, 1, 0, 1, 1, 2, 0, 1];

/**
 * Leaves the changes that fit the inputs and often alter them, each unlike all before it and unlike
 * the draft's own transforms. It does not call the draft's `execute`.
 */
export function* screen(lab: Lab, changes: Change[], sample: Sampled[]): Study<Change[]> {
  const own = lab.draft.definition.transforms.map((it) => ({ ...it, expectation: undefined }));
  const transforms = [...own, ...changes.map(({ transform }) => transformOf(transform))];
  const draws = Object.fromEntries(transforms.map(({ name }) => [name, COMMON_DRAWS]));
  const seen = transforms.map((): Observation[] => []);
  function execute(this: { value?: unknown }): unknown {
    return this.value;
  }
  yield* lab.run({ transforms, execute }, function* (run) {
    for (const [at, { input }] of sample.slice(0, INPUTS_TO_SCREEN).entries()) {
      if (at < 4 || lab.isBefore(0.2)) yield* observeInput(run, { ...input, draws }, seen);
    }
  });

  const hasher = new Hasher();
  // A hash is blind to the order of keys.
  const prints = seen.map((all) =>
    all.map((it) => `${hasher.hash(it.output)} ${it.hasChanged}`).join(),
  );
  const owned: Change[] = [];
  const fitting = changes.filter((change, index) => {
    const at = own.length + index;
    const twin = prints.indexOf(prints[at]!);
    const changed = seen[at]!.filter(({ hasChanged }) => hasChanged);
    if (changed.length <= LEAST_SHARE_CHANGED * seen[at]!.length) return false;
    if (twin < own.length || own.some(({ name }) => name === transforms[at]!.name))
      owned.push(change);
    // The later changes of a kind try less, as reversing does less than shuffling.
    const isOwned = owned.some(({ kind, place }) => kind === change.kind && place === change.place);
    // The common draws give a drawn amount the value of a fixed one.
    const isNew =
      twin === at || (change.isForBounds === true && !changes[twin - own.length]?.isForBounds);
    return isNew && !isOwned && !seen[at]!.some(({ hasThrown }) => hasThrown);
  });
  return withDistinctNames(fitting);
}

function withDistinctNames(changes: Change[]): Change[] {
  const taken = new Set<string>();
  return changes.map((change) => {
    const stem = change.transform.name;
    let name = taken.has(stem) && change.place.path.at(-1) === "*" ? `${stem}Each` : stem;
    for (let number = 2; taken.has(name); number++) name = stem + number;
    taken.add(name);
    return { ...change, transform: { ...change.transform, name } };
  });
}
