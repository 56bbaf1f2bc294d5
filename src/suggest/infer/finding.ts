import { groupBy } from "../../values/group-by.js";
import { fill } from "../code.js";
import type { Change } from "./change.js";
import { UNCHANGED } from "./effects.js";
import type { Claim } from "./infer.js";
import { isLoose } from "./loose-effects.js";
import { partWords } from "./parts.js";
import { encloses, type Shape } from "./shape.js";

/** How much a finding says of the output. */
const Strength = { Bound: 0, Part: 1, SameItems: 2, Whole: 3 } as const;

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

  /** That a field does not matter to a mere part of the output is seldom news. */
  get isMinor(): boolean {
    const { isMinor = false, overwrites } = this.change;
    return isMinor || (overwrites !== undefined && this.strength < Strength.SameItems);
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
    const { change, claims, strength } = this;
    if (other === this || strength < other.strength) return false;
    const isAround = encloses(change.place, other.change.place);
    const isIgnored =
      strength === Strength.Whole && claims.every(({ effect }) => effect === UNCHANGED);
    if (change.overwrites !== undefined) return isIgnored && isAround;
    if (strength === Strength.Bound && (isAround || encloses(other.change.place, change.place)))
      return true;
    return change.kind === other.change.kind && (isAround || other.strength < Strength.SameItems);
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
