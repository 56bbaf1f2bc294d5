import { isSame } from "../../values/compare/compare.js";
import { Hasher } from "../../values/compare/hash.js";
import { groupBy } from "../../values/group-by.js";
import { arrowCode, evaluate } from "../code.js";
import type { Observation } from "./change.js";
import { placesIn, type Shape } from "./shape.js";

/** How a guess fared on the observations of one change. */
export interface Trial {
  /** The observations on which it held, and might not have. */
  held: number;
  exceptions: Observation[];
  /** Whether something other than a bug would explain an exception. */
  isExcused: boolean;
}

export interface Tolerance {
  abs: number;
  rel: number;
}

/** Code, in `output` and `returned`. */
interface Guess {
  read: string;
  expected: string;
  relation: string;
  isBound?: boolean;
  /** Whether it is of no use once it has a single exception. */
  mustHold?: boolean;
}

type Read = (output: unknown, returned?: unknown) => unknown;
type Relation = (expected: unknown, output: unknown) => boolean;

/** What the baselines show of the output, by the code that reads a part of it. */
export class Baselines {
  private readonly usual = new Map<string, { value: unknown; share: number }>();
  private readonly tolerances = new Map<Shape, Tolerance[]>();

  constructor(
    readonly shape: Shape,
    private readonly outputs: readonly unknown[],
  ) {}

  varies(read: string): boolean {
    return this.commonest(read).share < 1;
  }

  /** Tries `relation(expected, read)`. Undefined once it has broken too often to matter. */
  attempt(
    { read, expected, relation, isBound, mustHold }: Guess,
    seen: readonly Observation[],
  ): Trial | undefined {
    const [actualOf, expectedOf] = [readerOf(read), readerOf(expected)];
    const holds = evaluate<Relation>(relation);
    const isTelling = this.tellerOf(read, isBound);
    const trial: Trial = { held: 0, exceptions: [], isExcused: false };
    for (const [at, observation] of seen.entries()) {
      const { baseline, output, returned, hasChanged, hasThrown } = observation;
      try {
        if (!hasThrown && holds(expectedOf(baseline, returned), actualOf(output))) {
          if (hasChanged && isTelling(actualOf(baseline), actualOf(output))) trial.held++;
          continue;
        }
        if (mustHold) return undefined;
        trial.isExcused ||=
          !hasChanged || (!hasThrown && isNoise(expectedOf(baseline, returned), actualOf(output)));
      } catch {
        // The guess does not even apply to this output, as a bound does not to NaN.
        trial.isExcused = true;
      }
      if (trial.exceptions.push(observation) > 4 + at / 3) return undefined;
    }
    return trial;
  }

  /** Tolerances for rounding in a part, the tightest first. They follow the size of its numbers. */
  tolerancesOf(part: Shape): Tolerance[] {
    if (!this.tolerances.has(part)) this.tolerances.set(part, tolerancesFor(part));
    return this.tolerances.get(part)!;
  }

  /** A case says nothing if it stays at the value that most inputs give, or within a bound by a tie. */
  private tellerOf(read: string, isBound = false): Relation {
    if (isBound) return (baseline, output) => isSame(baseline, output) === false;
    const { value, share } = this.commonest(read);
    if (share < 0.6) return () => true;
    return (baseline, output) => !isSame(baseline, value) || !isSame(output, value);
  }

  private commonest(read: string): { value: unknown; share: number } {
    if (!this.usual.has(read)) {
      const hasher = new Hasher();
      const values = this.outputs.map((output) => {
        try {
          return readerOf(read)(output);
        } catch {
          return undefined;
        }
      });
      const groups = [...groupBy(values, (value) => hasher.hash(value)).values()];
      const largest = groups.reduce((a, b) => (b.length > a.length ? b : a));
      this.usual.set(read, { value: largest[0], share: largest.length / values.length });
    }
    return this.usual.get(read)!;
  }
}

function tolerancesFor(part: Shape): Tolerance[] {
  const places = placesIn(part).filter(({ kind }) => ["number", "set", "other"].includes(kind));
  if (places.length === 0) return [];
  const numbers = places.flatMap(({ samples }) => samples).filter((it) => typeof it === "number");
  const sizes = numbers.map(Math.abs).filter((it) => it > 1e-100 && it < Infinity);
  const median = sizes.sort((a, b) => a - b)[sizes.length >> 1] ?? 1;
  // However large whole numbers are, a difference of 1 is no rounding.
  const areWhole = numbers.every((it) => Number.isSafeInteger(it) || !Number.isFinite(it));
  const exponent = Math.min(Math.round(Math.log10(median)), areWhole ? 3 : Infinity);
  return [-11, -9, -7].map((digits) => ({
    abs: Number(`1e${exponent + digits}`),
    rel: areWhole && digits < -7 ? 1e-15 : 1e-11,
  }));
}

const readerOf = (code: string): Read => evaluate(arrowCode("output, returned", code));

export const closeToCode = ({ abs, rel }: Tolerance): string =>
  `closeTo({ abs: ${shortest(abs)}, rel: ${shortest(rel)} })`;

/** A bound on fractions has room for rounding, since a tie may come out on either side. */
export function looseCode(relation: string, tolerance: Tolerance | undefined): string {
  const sign = { atMost: "+", atLeast: "-" }[relation];
  if (sign === undefined || tolerance === undefined) return relation;
  return `(baseline, output) => ${relation}(Number(baseline) ${sign} ${shortest(tolerance.abs)}, output)`;
}

const shortest = (limit: number): string => limit.toExponential(0).replace("e+", "e");

const isNoise = (expected: unknown, output: unknown): boolean =>
  evaluate<Relation>("closeTo({ abs: 1e-12, rel: 1e-9 })")(expected, output);
