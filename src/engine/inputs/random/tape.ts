/** What one draw asked for. Both bounds are included. */
export interface Range {
  /** A `flag` belongs to a list: 1 comes before each item, and 0 after the last. */
  readonly kind: "int" | "float" | "flag";
  readonly min: number;
  readonly max: number;
}

/** The draws from `start` up to, but not including, `end`. An item starts with its flag. */
export interface Span {
  readonly kind: "list" | "item" | "shuffle";
  readonly start: number;
  end: number;
}

/** The recorded draws. `values` alone replays them; the rest guides the shrinker. */
export interface Tape {
  /** Finite. A float may be -0, which `JSON.stringify` loses. */
  readonly values: number[];
  /** One for each value. */
  readonly ranges: Range[];
  /** Properly nested, in the order they opened. */
  readonly spans: Span[];
}

export function clamp(value: number, { min, max }: Range): number {
  // Adding 0 turns -0 into 0.
  return Math.min(max, Math.max(min, value)) + 0;
}

/** 0, or the bound nearest to it. */
export function simplest(range: Range): number {
  return clamp(0, range);
}

export function fits(value: number, { kind, min, max }: Range): boolean {
  const isRightKind = kind === "float" ? Number.isFinite(value) : Number.isInteger(value);
  return isRightKind && value >= min && value <= max;
}

/** Only a range of floats that reaches below 0 holds -0. */
export function hasNegativeZero({ kind, min, max }: Range): boolean {
  return kind === "float" && min < 0 && max >= 0;
}

export function isSameRange(a: Range, b: Range): boolean {
  return a.kind === b.kind && a.min === b.min && a.max === b.max;
}
