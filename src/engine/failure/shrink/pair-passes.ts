import { isSameRange, simplest, type Range } from "../../inputs/random/tape.js";
import type { Task } from "../../scheduler/task.js";
import { lowered, type Draft, type Draw } from "./draft.js";
import { findLeast } from "./search.js";
import { eachDraw, type Shrinker } from "./shrinker.js";

/** A draw is paired with this many that follow it, and as many again of its own range. */
const PARTNERS = 2;

/** Lowers all the values of one range by the same amount, which keeps their differences. */
export function* lowerRanges(shrinker: Shrinker): Task<void> {
  const nameOf = ({ kind, min, max }: Range): string => `${kind} ${min} ${max}`;
  const done = new Set<string>();
  for (const [{ range }] of eachDraw(shrinker)) {
    if (done.has(nameOf(range))) continue;
    done.add(nameOf(range));
    const draws = shrinker.draft.draws.filter(
      (draw) => draw.offset !== 0 && isSameRange(draw.range, range),
    );
    if (draws.length > 2) yield* lowerTogether(shrinker, draws);
  }
}

/** Two values that must stay close would otherwise leapfrog down in tiny steps. */
export function* lowerPairs(shrinker: Shrinker): Task<void> {
  for (const pair of eachPair(shrinker, (_, second) => second.offset !== 0)) {
    yield* lowerTogether(shrinker, pair);
  }
}

/** Moves an amount from one value to a later one, which keeps their sum. */
export function* redistribute(shrinker: Shrinker): Task<void> {
  for (const [giver, taker] of eachPair(shrinker, (first, second) => room(first, second) > 0)) {
    const { draft } = shrinker;
    const most = Math.min(Math.abs(giver.offset), room(giver, taker));
    yield* moveAsMuchAsPossible(most, (amount) =>
      shrinker.accepts(
        draft.changing([giver, taker], (draw) =>
          draw === giver ? lowered(giver, amount) : taker.value + Math.sign(giver.offset) * amount,
        ),
      ),
    );
  }
}

/** Moves a whole value to a later one that wraps round its range, as fixed-width sums do. */
export function* redistributeWrapping(shrinker: Shrinker): Task<void> {
  const overflows = (giver: Draw, taker: Draw): boolean =>
    taker.range.kind === "int" && room(giver, taker) < Math.abs(giver.offset);
  for (const [giver, taker] of eachPair(shrinker, overflows)) {
    const size = taker.range.max - taker.range.min + 1;
    const wrapped = taker.value + giver.offset - Math.sign(giver.offset) * size;
    yield* shrinker.accepts(
      shrinker.draft.changing([giver, taker], (draw) =>
        draw === giver ? simplest(giver.range) : wrapped,
      ),
    );
  }
}

function room(giver: Draw, { value, range }: Draw): number {
  return giver.offset > 0 ? range.max - value : value - range.min;
}

function lowerTogether(shrinker: Shrinker, draws: readonly Draw[]): Task<void> {
  const { draft } = shrinker;
  const most = draws.reduce((least, { offset }) => Math.min(least, Math.abs(offset)), Infinity);
  return moveAsMuchAsPossible(most, (amount) =>
    shrinker.accepts(draft.changing(draws, (draw) => lowered(draw, amount))),
  );
}

function moveAsMuchAsPossible(
  most: number,
  accepts: (amount: number) => Task<boolean>,
): Task<void> {
  return findLeast(Math.ceil(most), (kept) => accepts(most - kept));
}

/** Pairs whose first draw is not yet the simplest. Each is valid in the draft of its moment. */
function* eachPair(
  shrinker: Shrinker,
  suits: (first: Draw, second: Draw) => boolean,
): Iterable<[Draw, Draw]> {
  for (const [, position] of eachDraw(shrinker)) {
    for (const partner of partnersOf(shrinker.draft, position, suits)) {
      const { [position]: first, [partner]: second } = shrinker.draft.draws;
      if (first && second && first.offset !== 0 && suits(first, second)) yield [first, second];
    }
  }
}

function partnersOf(
  { draws }: Draft,
  position: number,
  suits: (first: Draw, second: Draw) => boolean,
): number[] {
  const first = draws[position]!;
  const partners: number[] = [];
  if (first.offset === 0) return partners;
  let alike = 0;
  for (let other = position + 1; other < draws.length && alike < PARTNERS; other++) {
    const second = draws[other]!;
    if (second.range.kind !== first.range.kind || !suits(first, second)) continue;
    const isAlike = isSameRange(first.range, second.range);
    if (isAlike) alike++;
    if (isAlike || partners.length < PARTNERS) partners.push(other);
  }
  return partners;
}
