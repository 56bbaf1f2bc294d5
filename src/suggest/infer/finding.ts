import { groupBy } from "../../values/group-by.js";
import { fill } from "../code.js";
import type { Change } from "./change.js";
import { UNCHANGED } from "./effects.js";
import type { Claim } from "./infer.js";
import { isLoose } from "./loose-effects.js";
import { KEEP, partWords } from "./parts.js";
import { encloses, leavesOf, type Shape } from "./shape.js";

/** How much a finding says of the output. */
const Strength = { Bound: 0, Part: 1, SameItems: 2, Whole: 3 } as const;

const ARITHMETIC = new Set(["shift", "scale", "sign"]);

/** One loose claim, or exact claims that one check can test together. */
export class Finding {
  /** The fewest parts of the output that hold just what the claims are about. */
  readonly parts: Shape[];
  readonly strength: number;
  readonly isRounded: boolean;

  constructor(
    readonly change: Change,
    readonly claims: Claim[],
    output: Shape,
  ) {
    const { effect, part } = claims[0]!;
    this.parts = isLoose(effect) ? [part] : this.partsWithin(output);
    this.isRounded = claims.some(({ tolerance }) => tolerance !== undefined);
    const isWhole = this.parts[0] === output;
    if (!isLoose(effect)) this.strength = isWhole ? Strength.Whole : Strength.Part;
    else if (effect.relation !== "sameItems") this.strength = Strength.Bound;
    else this.strength = isWhole && !effect.measure ? Strength.SameItems : Strength.Part;
  }

  /** Of a mere part of the output, some changes seldom bring news. */
  get isMinor(): boolean {
    const { isMinor = false, overwrites, kind, place } = this.change;
    if (isMinor || this.strength >= Strength.SameItems) return isMinor;
    const isOfSeveral = ARITHMETIC.has(kind) && place.kind === "record";
    const isOutlying = kind === "outlier" && this.strength === Strength.Part;
    return overwrites !== undefined || isOutlying || isOfSeveral;
  }

  /** Whether it says just what a part becomes, and that is something else than it was. */
  get isMoving(): boolean {
    return this.claims.some(({ effect }) => effect.formula !== KEEP);
  }

  /** Whether all that it says is that something stays as it is. */
  private get isStill(): boolean {
    return !this.isMoving && this.strength !== Strength.Bound;
  }

  get sentence(): string {
    const { change, claims, strength } = this;
    const groups = [...groupBy(claims, ({ effect }) => effect.words).values()];
    const moved = groups.filter(([claim]) => claim!.effect !== UNCHANGED);
    const clauses = [...moved, ...groups.filter((it) => !moved.includes(it))].map((group) => {
      const isRest =
        !moved.includes(group) &&
        moved.length > 0 &&
        group.length > 1 &&
        strength === Strength.Whole;
      const parts = isRest ? "the rest" : listOf(group.map(({ part }) => partWords(part)));
      return fill(group[0]!.effect.words, parts);
    });
    const rounding = this.isRounded && moved.length === 0 ? ", within rounding" : "";
    return `${change.words} ${listOf(clauses, ",")}${rounding}.`;
  }

  /** Whether this says at least as much as the other, about the same kind of change. */
  covers(other: Finding): boolean {
    const { change, strength } = this;
    if (other === this || strength < other.strength) return false;
    const isAround = encloses(change.place, other.change.place);
    const isIgnored = strength === Strength.Whole && this.isStill;
    if (change.overwrites !== undefined) return isIgnored && isAround;
    // What all fields do together does not tell how the output follows one of them.
    const isOnSameValues =
      isAround && leavesOf(change.place).length === leavesOf(other.change.place).length;
    if (strength === Strength.Bound) return isOnSameValues;
    if (change.kind !== other.change.kind)
      return isOnSameValues && this.isMoving && this.outdoes(other);
    if (!other.isStill) return isOnSameValues || (isAround && this.isStill);
    const isNarrower = encloses(other.change.place, change.place);
    return isAround || (other.strength < Strength.SameItems && !isNarrower);
  }

  /** Whether the other's kind of change is little more than a special case of this one's. */
  private outdoes({ change: { kind, place }, strength }: Finding): boolean {
    if (kind === "outlier") return this.change.kind === "add";
    const isSlim = strength === Strength.Part || place.parent !== undefined;
    return kind === "sign" && this.change.kind === "scale" && isSlim;
  }

  private partsWithin(shape: Shape): Shape[] {
    if (this.claims.some(({ part }) => part === shape)) return [shape];
    const inner = shape.children.flatMap((child) => this.partsWithin(child));
    const isWhole = inner.length > 0 && shape.children.every((child) => inner.includes(child));
    return isWhole ? [shape] : inner;
  }
}

const listOf = (items: string[], comma = ""): string =>
  items.length === 1 ? items[0]! : `${items.slice(0, -1).join(", ")}${comma} and ${items.at(-1)}`;
