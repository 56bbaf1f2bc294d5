import { isSameRange, simplest } from "../../inputs/random/tape.js";
import type { Task } from "../../scheduler/task.js";
import { replacing, type Draft, type Part } from "./draft.js";
import { findMost } from "./search.js";
import { acceptsAny, eachParent, eachPlace, remaining, runAt, type Shrinker } from "./shrinker.js";
import { compareDraws } from "./simplicity.js";

/** How many later siblings a part is offered to swap with. */
const SWAP_DISTANCE = 4;

/** Deletes the longest run that can go from each place. */
export function* deleteRuns(shrinker: Shrinker): Task<void> {
  for (const place of eachPlace(shrinker)) {
    if (!mayLoseChildren(place.parent) || hasFixedLength(place.draft, place.parent)) continue;
    const { values } = place.draft.tape;
    yield* findMost(remaining(place), (length) =>
      shrinker.accepts(replacing(values, runAt(place, length))),
    );
  }
}

/** Without its only child an item would just swallow its neighbour, as would a shorter shuffle. */
export function mayLoseChildren({ kind, children }: Part): boolean {
  return kind !== "shuffle" && (kind !== "item" || children.length > 1);
}

/** Whether every flag of a list was forced. Such a list only gets shorter if its count does. */
export function hasFixedLength(
  { tape: { ranges } }: Draft,
  { kind, children, end }: Part,
): boolean {
  const last = children.at(-1);
  return (
    kind === "list" &&
    last !== undefined &&
    ranges[last.start]!.min === 1 &&
    ranges[end - 1]!.max === 0
  );
}

/** Makes every value in a run the simplest, and keeps the run's shape. */
export function* simplifyRuns(shrinker: Shrinker): Task<void> {
  for (const place of eachPlace(shrinker)) {
    const { values, ranges } = place.draft.tape;
    const simplified = (run: Part[]): number[] => {
      const { start } = run[0]!;
      return values.slice(start, run.at(-1)!.end).map((value, index) => {
        const range = ranges[start + index]!;
        return range.kind === "flag" ? value : simplest(range);
      });
    };
    const [first] = runAt(place, 1);
    if (simplified([first!]).every((value, index) => value === values[first!.start + index]))
      continue;

    yield* findMost(remaining(place), function* (length) {
      const run = runAt(place, length);
      const candidate = replacing(values, run, simplified(run));
      // A longer run may add only values that were the simplest already.
      const current = shrinker.draft.tape.values;
      return (
        candidate.every((value, index) => value === current[index]) ||
        (yield* shrinker.accepts(candidate))
      );
    });
  }
}

/** Puts a subtree in the place of its tree. The whole tape can give way to an item's content. */
export function* promoteDescendants(shrinker: Shrinker): Task<void> {
  for (let index = 0; index < shrinker.draft.parents.length; index++) {
    while (yield* acceptsAny(shrinker, promotions(shrinker.draft, index)));
  }
}

function* promotions(draft: Draft, index: number): Iterable<number[]> {
  const part = draft.parents[index];
  if (!part) return;
  const isRoot = part.kind === "tape";
  for (const descendant of nearestOfKind(part, isRoot ? "item" : part.kind)) {
    // Only an item that holds a list can be the same sort of thing as a tape that holds one.
    if (isRoot && !descendant.children.some(({ kind }) => kind === "list")) continue;
    yield replacing(draft.tape.values, [part], draft.valuesOf(descendant).slice(isRoot ? 1 : 0));
  }
}

function nearestOfKind(part: Part, kind: Part["kind"]): Part[] {
  return part.children.flatMap((child) =>
    child.kind === kind ? child : nearestOfKind(child, kind),
  );
}

/** Turns [[a], [b]] into [[a, b]], by deleting the end of one list and the flag that follows. */
export function* joinLists(shrinker: Shrinker): Task<void> {
  for (let index = 0; index < shrinker.draft.tape.values.length; index++) {
    while (isSeam(shrinker.draft, index)) {
      if (!(yield* shrinker.accepts(shrinker.draft.tape.values.toSpliced(index, 2)))) break;
    }
  }
}

function isSeam({ tape: { values, ranges } }: Draft, index: number): boolean {
  const isFlag = (at: number, value: number): boolean =>
    ranges[at]?.kind === "flag" && values[at] === value;
  return isFlag(index, 0) && isFlag(index + 1, 1);
}

/** Sorts each list at once. */
export function* sortLists(shrinker: Shrinker): Task<void> {
  for (const list of eachParent(shrinker)) {
    if (list.kind !== "list") continue;
    const { draft } = shrinker;
    const sorted = list.children.toSorted((a, b) => compareParts(draft, a, b));
    const values = sorted.flatMap((item) => draft.valuesOf(item));
    yield* shrinker.accepts(replacing(draft.tape.values, list.children, values));
  }
}

/** Moves the simpler of two like siblings to the front. */
export function* swapSiblings(shrinker: Shrinker): Task<void> {
  for (const place of eachPlace(shrinker)) {
    yield* acceptsAny(shrinker, swaps(place.draft, runAt(place, 1 + SWAP_DISTANCE)));
  }
}

function* swaps(draft: Draft, [first, ...others]: Part[]): Iterable<number[]> {
  for (const other of others) {
    if (!areAlike(draft, first!, other) || compareParts(draft, first!, other) <= 0) continue;
    // The later part goes first, so that the earlier one stays where it is.
    const halfway = replacing(draft.tape.values, [other], draft.valuesOf(first!));
    yield replacing(halfway, [first!], draft.valuesOf(other));
  }
}

function areAlike({ tape: { ranges } }: Draft, a: Part, b: Part): boolean {
  return (
    a.kind === b.kind && (a.kind !== "draw" || isSameRange(ranges[a.start]!, ranges[b.start]!))
  );
}

function compareParts(draft: Draft, a: Part, b: Part): number {
  return compareDraws(
    draft.valuesOf(a),
    draft.valuesOf(b),
    draft.tape.ranges.slice(a.start, a.end),
  );
}
