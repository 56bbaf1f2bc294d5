import type { Alphabet } from "./alphabet.js";
import { mix } from "./rng.js";
import { fits, hasNegativeZero, isSameRange, type Range } from "./tape.js";

/** The literals of the code under test, those most likely to matter first. */
export interface Constants {
  numbers: readonly number[];
  strings: readonly string[];
}

const MAX_REMEMBERED_RANGES = 1000;

const withNegatives = (values: number[]): number[] => values.flatMap((it) => [it, -it]);
const neighbours = (value: number): number[] => [value - 1, value + 1];

/** Where the usual sizes of integer end, signed or not, and where floats start to skip integers. */
const WORD_SIZES = [8, 16, 31, 32, 7, 15, 24, 53].map((bits) => 2 ** bits);
/** The largest first, since chance is least likely to hit those. */
const POWERS = Array.from({ length: 64 }, (_, at) => 2 ** (64 - at));
const DECIMALS = Array.from({ length: 15 }, (_, zeros) => Number(`1e${zeros + 1}`));
const INT_EDGES = [
  ...withNegatives(WORD_SIZES),
  ...withNegatives(WORD_SIZES).flatMap(neighbours),
  ...POWERS,
  ...POWERS.flatMap(neighbours),
  ...DECIMALS.flatMap((it) => [it, it - 1]),
  ...POWERS.flatMap((it) => [-it, ...neighbours(-it)]),
];
const FLOAT_EDGES = [
  // The first are printed with an exponent. The next have a square, or a half or double, out of reach.
  ...withNegatives([1e-7, 1e21, 1e-170, 1e170, Number.MIN_VALUE, Number.MAX_VALUE]),
  ...withNegatives([0.5, 0.1, 1.5, 2.5, Number.EPSILON, 1e-50, 1e50, 2 ** -1022]),
  ...withNegatives([1, ...adjacent(1), 0.5 - Number.EPSILON / 4, 0.25]),
  ...INT_EDGES,
];

/** The floats just below and just above a value, or nearly so. */
export function adjacent(value: number): [number, number] {
  const step = Math.max(Number.MIN_VALUE, Math.abs(value) * Number.EPSILON * 0.75);
  return [value - step, value + step];
}

/** The values that bugs hide behind: the edges of number types, and the constants of the code. */
export class Notable {
  static readonly EDGES_ONLY = new Notable(undefined, 0);
  readonly #read: (() => Constants) | undefined;
  readonly #seed: number;
  #constants: Constants | undefined;
  readonly #candidates: { int?: number[]; float?: number[] } = {};
  readonly #numbers = new Map<number, { range: Range; values: number[] }>();
  readonly #words = new WeakMap<Alphabet, number[][]>();

  /** `read` is called only once a constant is wanted. */
  constructor(read: (() => Constants) | undefined, seed: number) {
    this.#read = read;
    this.#seed = seed;
  }

  /**
   * What the `nth` draw of an input takes at a turn of the sweep. Each draw has its own order, which
   * differs only within blocks of eight, so that the most promising values stay first.
   */
  swept(range: Range, turn: number, nth: number): number | undefined {
    return this.numbers(range)[turn ^ (mix(mix(this.#seed) + nth) & 7)];
  }

  /** Those within a range, the most promising first. There is always one. */
  numbers(range: Range): readonly number[] {
    const key = range.max * 8191 + range.min * 2 + (range.kind === "float" ? 1 : 0);
    const known = this.#numbers.get(key);
    if (known !== undefined && isSameRange(known.range, range)) return known.values;
    if (this.#numbers.size === MAX_REMEMBERED_RANGES) this.#numbers.clear();
    const values = this.#numbersWithin(range);
    this.#numbers.set(key, { range, values });
    return values;
  }

  /** The draws of each string that an alphabet can spell, the most promising first. */
  words(alphabet: Alphabet): readonly (readonly number[])[] {
    if (!this.#words.has(alphabet)) {
      const spelled = this.#readConstants().strings.map((word) => alphabet.spell(word));
      this.#words.set(
        alphabet,
        spelled.filter((it) => it !== undefined),
      );
    }
    return this.#words.get(alphabet)!;
  }

  #numbersWithin(range: Range): number[] {
    const { min, max } = range;
    const kind = range.kind === "float" ? "float" : "int";
    const near = kind === "float" ? adjacent : neighbours;
    const [afterMin, beforeMax] = [near(min)[1]!, near(max)[0]!];
    const bounds = new Set([max, min, beforeMax, afterMin, 0].filter((it) => fits(it, range)));
    const candidates = (this.#candidates[kind] ??= candidatesOf(
      kind,
      this.#readConstants().numbers,
    ));
    const inner = candidates.filter((it) => it > afterMin && it < beforeMax);
    const all = [...bounds, ...inner];
    if (!hasNegativeZero(range)) return all;
    // A sign of zero seldom matters by itself, so it comes back, to meet other values.
    return all.flatMap((it, at) => (at % 10 === 0 ? [-0, it] : it));
  }

  #readConstants(): Constants {
    return (this.#constants ??= this.#read?.() ?? { numbers: [], strings: [] });
  }
}

/** Constants and edges take turns, so that many constants cannot crowd out the edges. */
function candidatesOf(kind: "int" | "float", numbers: readonly number[]): number[] {
  const around = numbers.flatMap((it) => [Math.ceil(it) - 1, Math.floor(it) + 1]);
  const negated = numbers.map((it) => -it);
  const [constants, edges] =
    kind === "int"
      ? [
          [...numbers.filter(Number.isInteger), ...around, ...negated.filter(Number.isInteger)],
          INT_EDGES,
        ]
      : [[...numbers, ...numbers.flatMap(adjacent), ...around, ...negated], FLOAT_EDGES];
  const all = new Set<number>();
  for (let at = 0; at < Math.max(constants.length, edges.length); at++) {
    all.add(constants[at] ?? 0).add(edges[at] ?? 0);
  }
  all.delete(0);
  return [...all];
}
