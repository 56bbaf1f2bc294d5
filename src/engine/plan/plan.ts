import { MalformedTest } from "../../definition/errors.js";
import type { TestSettings } from "../../definition/settings.js";
import { coveringArray, MAX_TRANSFORMS_AT_STRENGTH_4 } from "../covering/covering-array.js";
import { containsAll, countSubsets, isSameSet } from "./subsets.js";
import type { Combination } from "./subsets.js";

const EXHAUSTIVE_BY_DEFAULT = 16;
const EXHAUSTIVE_AT_MOST = 30;

type Strength = 2 | 3 | 4;

export interface KnownSet {
  set: Combination;
  reason: string;
}

/**
 * The combinations of one test: every subset up to `completeUpTo` transforms, then `rows`.
 * It keeps out what `exclusive` forbids, and the supersets of failures.
 */
export class Plan {
  readonly completeUpTo: number;
  /** The one combination that was asked for by name. */
  readonly chosen: Combination | undefined;
  readonly known: readonly KnownSet[] = [];
  readonly permutes: boolean = false;
  /** What is and is not covered, where the plan is a sample. */
  readonly coverage: string | undefined;
  /** Whether anything wider than the singles may be added, such as a saved combination. */
  readonly isOpen: boolean = false;
  rows: readonly Combination[];
  private readonly forbidden: Combination[];
  private readonly strength: Strength | undefined;

  /** Throws `MalformedTest` for a plan that cannot be run. */
  constructor(
    readonly names: readonly string[],
    settings: TestSettings,
  ) {
    const indicesOf = (list: readonly string[]): number[] => list.map((it) => names.indexOf(it));
    this.forbidden = (settings.exclusive ?? []).map(indicesOf).flatMap(pairsOf);
    if (settings.transforms !== undefined) {
      this.completeUpTo = 0;
      this.chosen = indicesOf(settings.transforms);
      this.rows = [this.chosen];
      this.refuseIfExclusive(this.chosen);
      return;
    }
    ({ completeUpTo: this.completeUpTo, strength: this.strength } = shapeOf(
      names.length,
      settings,
    ));
    this.isOpen = settings.combinations !== false && settings.maxSize === undefined;
    this.permutes = settings.permute === true;
    const known = (settings.known ?? []).map(({ transforms, reason }) => ({
      set: indicesOf(transforms).sort((a, b) => a - b),
      reason,
    }));
    for (const { set } of known) this.refuseIfExclusive(set);
    this.known = known.filter(({ set }) => this.isOpen || set.length <= this.completeUpTo);
    this.rows = this.makeRows();
    if (this.strength !== undefined) {
      const complete = this.completeUpTo === 1 ? "all singles" : "all singles and pairs";
      this.coverage = `${complete}, and every on/off setting of any ${this.strength} of the ${names.length} transforms; not every combination`;
    }
  }

  get hasObstacles(): boolean {
    return this.forbidden.length > 0 || this.known.length > 0;
  }

  /** The set that keeps this combination from running, if one does. */
  obstacleIn(combination: Combination): Combination | undefined {
    return (
      this.forbidden.find((set) => containsAll(combination, set)) ??
      this.known.find(({ set }) => combination.length > set.length && containsAll(combination, set))
        ?.set
    );
  }

  /** Keeps a failing set and its supersets out. The rows are planned anew, to lose no coverage. */
  mute(set: Combination): void {
    this.forbidden.push(set.toSorted((a, b) => a - b));
    if (this.strength !== undefined) this.rows = this.makeRows();
  }

  knownAs(combination: Combination): KnownSet | undefined {
    return this.known.find(({ set }) => isSameSet(set, combination));
  }

  private makeRows(): Combination[] {
    const known = this.known.map(({ set }) => set);
    const array = this.strength
      ? coveringArray(this.names.length, this.strength, [...this.forbidden, ...known])
      : [];
    return [...known, ...array]
      .filter((row) => row.length > this.completeUpTo)
      .sort((a, b) => a.length - b.length);
  }

  private refuseIfExclusive(combination: Combination): void {
    const pair = this.obstacleIn(combination)?.map((index) => this.names[index]);
    if (pair === undefined) return;
    throw new MalformedTest(
      "exclusive transforms",
      `${pair.join(" and ")} are listed in \`exclusive\`, so they never run together. Drop one.`,
    );
  }
}

function pairsOf(list: readonly number[]): Combination[] {
  const sorted = list.toSorted((a, b) => a - b);
  return sorted.flatMap((first, at) => sorted.slice(at + 1).map((second) => [first, second]));
}

function shapeOf(
  count: number,
  { combinations, strength, maxSize, exhaustive }: TestSettings,
): { completeUpTo: number; strength: Strength | undefined } {
  if (combinations === false) return { completeUpTo: 1, strength: undefined };
  if (strength === 4 && count > MAX_TRANSFORMS_AT_STRENGTH_4) {
    throw new MalformedTest(
      "too many transforms",
      `Strength 4 takes at most ${MAX_TRANSFORMS_AT_STRENGTH_4} transforms, and this test has ${count}. Use --strength 3.`,
    );
  }
  if (strength !== undefined && count > strength) {
    return { completeUpTo: 1, strength: strength as Strength };
  }
  if (maxSize === undefined && !exhaustive && count > EXHAUSTIVE_BY_DEFAULT) {
    return { completeUpTo: 2, strength: 3 };
  }
  const completeUpTo = Math.min(maxSize ?? count, count);
  if (countSubsets(count, completeUpTo) > 2 ** EXHAUSTIVE_AT_MOST) {
    throw new MalformedTest(
      "too many combinations",
      `These ${count} transforms would give more than 2^${EXHAUSTIVE_AT_MOST} combinations; --exhaustive takes at most ${EXHAUSTIVE_AT_MOST} transforms. Use --strength 3, or a small --max-size.`,
    );
  }
  return { completeUpTo, strength: undefined };
}
