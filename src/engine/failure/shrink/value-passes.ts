import { clamp, fits, simplest } from "../../inputs/random/tape.js";
import type { Task } from "../../scheduler/task.js";
import { lowered, type Draft, type Draw } from "./draft.js";
import { bisect, findLeast } from "./search.js";
import { eachDraw, type Shrinker } from "./shrinker.js";
import { decimalPlaces } from "./simplicity.js";

/** Failures often need a multiple, an odd number or a last digit. */
const STRIDES = [2, 3, 4, 5, 6, 7, 8, 9, 10];

export function* minimiseValues(shrinker: Shrinker): Task<void> {
  for (const [draw] of eachDraw(shrinker)) yield* minimise(shrinker, [draw]);
}

/** Lowers equal values as one, since a failure may need them to stay equal. */
export function* minimiseDuplicates(shrinker: Shrinker): Task<void> {
  const seen = new Set<number>();
  const repeated = new Set<number>();
  for (const { value, offset } of shrinker.draft.draws) {
    if (offset !== 0) (seen.has(value) ? repeated : seen).add(value);
  }
  for (const value of repeated) {
    const equals = shrinker.draft.draws.filter((draw) => draw.value === value);
    if (equals.length > 1) yield* minimise(shrinker, equals);
  }
}

/** Steps over the passing values at which a plain search stops. */
export function* minimiseInStrides(shrinker: Shrinker): Task<void> {
  for (const [draw] of eachDraw(shrinker)) {
    if (!Number.isInteger(draw.value)) continue;
    const { draft } = shrinker;
    const accepts = (steps: number): Task<boolean> =>
      shrinker.accepts(draft.changing([draw], () => lowered(draw, steps)));
    const distance = Math.abs(draw.offset);

    for (const stride of STRIDES) {
      if (stride >= distance) break;
      if (!(yield* accepts(stride))) continue;
      const most = Math.floor(distance / stride);
      // One stride is taken already.
      yield* findLeast(most - 1, (kept) => accepts((most - kept) * stride));
      break;
    }
    if (shrinker.draft === draft && distance > 1) yield* accepts(Math.ceil(distance / 2));
  }
}

/** Gives draws that share a value the simplest value that still fails. */
function* minimise(shrinker: Shrinker, draws: readonly Draw[]): Task<void> {
  const draft: Draft = shrinker.draft;
  const { range } = draws[0]!;
  let { value } = draws[0]!;
  if (Object.is(value, simplest(range))) return;

  function* accepts(candidate: number): Task<boolean> {
    // Rounding and negating must not bring in a -0.
    candidate += 0;
    if (!draws.every((draw) => fits(candidate, draw.range))) return false;
    if (!(yield* shrinker.accepts(draft.changing(draws, () => candidate)))) return false;
    value = candidate;
    return true;
  }

  if ((yield* accepts(simplest(range))) || value === 0) return;
  if (value < 0) yield* accepts(-value);
  if (!Number.isInteger(value)) yield* dropDecimals(value, accepts);

  // The search is over whole multiples of the last decimal place, counted from the simplest.
  const places = decimalPlaces(value);
  const sign = Math.sign(value);
  const floor = Math.floor(scale(Math.abs(simplest(range)), places));
  const units = Math.round(scale(Math.abs(value), places)) - floor;
  const acceptsUnits = (count: number): Task<boolean> =>
    accepts(sign * scale(floor + count, -places));
  yield* findLeast(units, acceptsUnits);
  // Rounding can make the next float down pass although far smaller ones fail.
  if (range.kind === "float" && places === 0) {
    yield* bisect(0, Math.abs(value) - floor, acceptsUnits);
  }

  // The next simpler value is on the other side of 0, where the next round can go on from it.
  const opposite = clamp(-value + Math.sign(value), range);
  if (Number.isInteger(value) && opposite * value < 0) yield* accepts(opposite);
}

/** Rounds to as few decimal places as will do, towards 0 or else away from it. */
function* dropDecimals(value: number, accepts: (value: number) => Task<boolean>): Task<void> {
  for (let places = 0; places < decimalPlaces(value); places++) {
    const units = Math.trunc(scale(value, places));
    for (const rounded of [units, units + Math.sign(value)]) {
      if (yield* accepts(scale(rounded, -places))) return;
    }
  }
}

/** Moves the decimal point in the text, since multiplying by a power of ten adds noise. */
function scale(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}
