import type { Transform } from "../../definition/definition.js";
import { MalformedTest } from "../../definition/errors.js";
import type { TestSettings } from "../../definition/settings/settings.js";
import { areRivals, claimsOf } from "../../definition/stock-protocol.js";
import { groupBy } from "../../values/group-by.js";
import { containsAll, countSubsets, sorted, type Combination } from "./combination.js";
import { MAX_TRANSFORMS_AT_STRENGTH_4 } from "./covering/covering-array.js";

const EXHAUSTIVE_BY_DEFAULT = 16;
const EXHAUSTIVE_AT_MOST = 30;

type Strength = 2 | 3 | 4;

export interface KnownSet {
  set: Combination;
  reason: string;
}

/** What a test's settings say about its combinations. The strategies make them from this. */
export class Plan {
  /** The transforms, in declaration order. */
  readonly names: readonly string[];
  /** Every subset of up to this many transforms runs. */
  readonly completeUpTo: number = 0;
  /** The strength of the covering array, if the plan has one. */
  readonly strength: Strength | undefined;
  /** The one combination that was asked for by name. */
  readonly chosen: Combination | undefined;
  /** These sets run, but none of their supersets does. */
  readonly known: readonly KnownSet[] = [];
  /** No combination that holds one of these sets runs. */
  readonly forbidden: Combination[];
  /** The same sets, by their last transform, so that a look-up need not try them all. */
  private readonly forbiddenByLast: Map<number, Combination[]>;
  /** The sets that are known to fail or have failed. No wider combination that holds one runs. */
  readonly failing: Combination[] = [];

  /** Throws `MalformedTest` for a plan that cannot be run. */
  constructor(
    transforms: readonly Transform[],
    readonly settings: TestSettings,
    /** Seeds a strategy that draws. It differs from one seed and one test to the next. */
    readonly key: string,
  ) {
    const names = (this.names = transforms.map(({ name }) => name));
    const indicesOf = (list: readonly string[]): number[] => list.map((it) => names.indexOf(it));
    const rivals = [...(settings.exclusive ?? []).map(indicesOf), ...rivalsByClaim(transforms)];
    this.forbidden = rivals.flatMap(pairsOf);
    this.forbiddenByLast = groupBy(this.forbidden, (set) => set.at(-1)!);
    if (settings.transforms !== undefined) {
      this.chosen = indicesOf(settings.transforms);
      this.refuseIfExclusive(this.chosen);
      return;
    }
    const shape = shapeOf(names.length, settings);
    this.completeUpTo = shape.completeUpTo;
    this.strength = shape.strength;
    // An entry with `when` depends on the input, so the plan cannot leave anything out for it.
    const known = (settings.known ?? []).flatMap(({ transforms: listed, when, reason }) =>
      listed && !when ? [{ set: sorted(indicesOf(listed)), reason }] : [],
    );
    for (const { set } of known) this.refuseIfExclusive(set);
    this.known = known.filter(({ set }) => this.hasRoomFor(set));
    for (const { set } of this.known) this.forbidSupersets(set);
  }

  namesOf(combination: Combination): string[] {
    return combination.map((index) => this.names[index]!);
  }

  /** A plan that was narrowed on purpose takes nothing wider. */
  hasRoomFor({ length }: Combination): boolean {
    const { combinations, maxSize } = this.settings;
    return length <= this.completeUpTo || (combinations !== false && maxSize === undefined);
  }

  allows(combination: Combination): boolean {
    return this.obstacleIn(combination) === undefined;
  }

  /** The set that keeps this combination from running, if one does. */
  obstacleIn(combination: Combination): Combination | undefined {
    const isFree = this.forbidden.length === 0 && this.failing.length === 0;
    return isFree ? undefined : this.findObstacle(combination);
  }

  forbidSupersets(set: Combination): void {
    this.failing.push(sorted(set));
  }

  private findObstacle(combination: Combination): Combination | undefined {
    const isHeld = (set: Combination): boolean => containsAll(combination, set);
    for (const index of combination.length > 1 ? combination : []) {
      const pair = this.forbiddenByLast.get(index)?.find(isHeld);
      if (pair !== undefined) return pair;
    }
    return this.failing.find((set) => combination.length > set.length && isHeld(set));
  }

  private refuseIfExclusive(combination: Combination): void {
    const pair = this.obstacleIn(combination)?.map((index) => this.names[index]);
    if (pair === undefined) return;
    throw new MalformedTest(
      "exclusive transforms",
      `${pair.join(" and ")} are listed in \`exclusive\`, or set the same field or route, so they never run together. Drop one.`,
    );
  }
}

/** The pairs of transforms that set the same field or route. */
function rivalsByClaim(transforms: readonly Transform[]): (readonly number[])[] {
  const claiming = [...transforms.keys()].filter(
    (at) => claimsOf(transforms[at]!.apply).length > 0,
  );
  return pairsOf(claiming).filter(([a, b]) =>
    areRivals(transforms[a!]!.apply, transforms[b!]!.apply),
  );
}

function pairsOf(list: readonly number[]): Combination[] {
  return sorted(list).flatMap((first, at, all) => all.slice(at + 1).map((it) => [first, it]));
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
