// A generator's own loops and recursion leave no spans. These passes guess at that structure.

import { simplest } from "../../inputs/random/tape.js";
import type { Task } from "../../scheduler/task.js";
import { lowered, replacing, type Draw } from "./draft.js";
import { findMost } from "./search.js";
import { acceptsAny, eachPlace, remaining, runAt, type Place, type Shrinker } from "./shrinker.js";
import { hasFixedLength, mayLoseChildren } from "./span-passes.js";

/** The most parts that one turn of a loop, or one small subtree, is taken to have. */
const WIDEST_GROUP = 6;
/** A draw with no more values than this may choose between branches. */
const MOST_BRANCHES = 6;
/** Up to this many siblings, trying every run of them is cheap. */
const FEW_SIBLINGS = 24;

/** Deletes parts that can only go together, such as the fields of one record. */
export function* deleteGroups(shrinker: Shrinker): Task<void> {
  for (const place of eachPlace(shrinker)) {
    const { parent, draft } = place;
    if (!mayLoseChildren(parent)) continue;
    const isFew = parent.children.length <= FEW_SIBLINGS;
    const widest = parent.kind === "list" ? 2 : isFew ? FEW_SIBLINGS : WIDEST_GROUP;
    for (let width = 2; width <= widest && shrinker.draft === draft; width++) {
      yield* findMost(Math.floor(remaining(place) / width), (groups) =>
        shrinker.accepts(replacing(draft.tape.values, runAt(place, groups * width))),
      );
    }
  }
}

/** Deletes parts while lowering a draw that counts them, or that is an index past them. */
export function* deleteCounted(shrinker: Shrinker): Task<void> {
  for (const place of eachPlace(shrinker)) {
    const { parent, draft } = place;
    if (!mayLoseChildren(parent)) continue;
    for (const counter of likelyCounters(place)) {
      const widest = parent.kind === "list" ? 1 : WIDEST_GROUP;
      for (let width = 1; width <= widest && shrinker.draft === draft; width++) {
        const most = Math.min(counter.offset, Math.floor(remaining(place) / width));
        yield* findMost(most, (groups) => {
          const values = draft.changing([counter], () => lowered(counter, groups));
          return shrinker.accepts(replacing(values, runAt(place, groups * width)));
        });
      }
    }
  }
}

/** Shortens a list whose length was drawn before it. That is no guess, so it can run early. */
export function* shortenCounted(shrinker: Shrinker): Task<void> {
  for (const place of eachPlace(shrinker)) {
    const { parent, draft } = place;
    if (!hasFixedLength(draft, parent)) continue;
    const counter = draft.draws.findLast(
      ({ index, value }) => index < parent.start && value === parent.children.length,
    );
    if (counter === undefined) continue;
    yield* findMost(Math.min(counter.offset, remaining(place)), (count) => {
      const values = draft.changing([counter], () => lowered(counter, count));
      return shrinker.accepts(replacing(values, runAt(place, count)));
    });
  }
}

/** The first and the nearest before the place, and the first after its parent. */
function likelyCounters({ draft, parent, position }: Place): Set<Draw> {
  const { start } = parent.children[position]!;
  const small = draft.draws.filter(
    ({ range, offset }) => range.kind === "int" && offset > 0 && offset <= parent.children.length,
  );
  // The items of a list are made alike, so one of them is not the count of the others.
  const before = small.filter(
    ({ index }) => index < (parent.kind === "list" ? parent.start : start),
  );
  const after = small.find(({ index }) => index >= parent.end);
  return new Set([before[0], before.at(-1), after].filter((draw) => draw !== undefined));
}

/** Deletes an item while lowering every index that points past it, so links between items hold. */
export function* deleteIndexed(shrinker: Shrinker): Task<void> {
  for (const place of eachPlace(shrinker)) {
    const { parent, draft, position } = place;
    if (parent.kind !== "list") continue;
    const indices = draft.draws.filter(
      ({ range, value, offset }) =>
        range.kind === "int" && offset > 0 && value > position && value < parent.children.length,
    );
    if (indices.length === 0) continue;
    const values = draft.changing(indices, (index) => lowered(index, 1));
    yield* shrinker.accepts(replacing(values, runAt(place, 1)));
  }
}

/** Takes another branch, and deletes the draws that only the old branch needed. */
export function* switchBranches(shrinker: Shrinker): Task<void> {
  for (const place of eachPlace(shrinker)) yield* acceptsAny(shrinker, otherBranches(place));
}

function* otherBranches(place: Place): Iterable<number[]> {
  const { values, ranges } = place.draft.tape;
  const [part, ...followers] = runAt(place, 1 + WIDEST_GROUP);
  const range = ranges[part!.start]!;
  const isBranch = range.kind === "int" && range.max - range.min < MOST_BRANCHES;
  if (part!.kind !== "draw" || place.parent.kind === "shuffle" || !isBranch) return;

  for (let branch = range.min; branch <= range.max; branch++) {
    if (branch === values[part!.start]) continue;
    const switched = values.with(part!.start, branch);
    for (let dropped = followers.length; dropped >= 0; dropped--) {
      // Keeping every draw can only help if the branch itself is simpler or needs fewer.
      if (dropped === 0 && branch !== simplest(range) && followers.length === 0) continue;
      yield replacing(switched, followers.slice(0, dropped));
    }
  }
}
