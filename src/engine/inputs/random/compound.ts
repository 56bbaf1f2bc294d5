import type { Json, LengthRange, Random } from "../../../definition/context.js";
import { checkBounds, checkMakers, resolveDepth, resolveLength, show } from "./arguments.js";

type Basic = Pick<Random, "int" | "float" | "bool" | "pick" | "shuffle" | "array" | "string">;

/** How finely `weighted` tells weights apart. */
const WEIGHT_STEPS = 1_000_000;
const DAY = 86_400_000;
const FIRST_DATE = Date.UTC(1900, 0, 1);
const LAST_DATE = Date.UTC(2100, 0, 1) - 1;
const USUAL_BIGINT = 2n ** 64n;

/** Saved draws are places in these strings, so they must never change. */
const CHARACTERS = [
  "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~\t\n ",
  // Letters that decompose, change length with their case, run right to left or are wide.
  "éÉñüåøçßİıſǅﬁσςΣжЖאبก中あ한Ａ€’—½\u00a0\u3000",
  // Combining marks, and characters of no width.
  "\u0301\u0300\u0303\u0308\u030a\u0323\u0327\u093f\u20e3\ufe0f\u200b\u200d",
  // Astral characters, which take two code units.
  "😀👍👩🏽🇩🇪𝒜𝟘𐐀𐐨𠮷𝄞",
].map((characters) => Array.from(characters));

/** The methods of `random` that are made of the basic ones. `branch` draws with no bias. */
export function compoundMethods(
  { int, float, bool, pick, array, string }: Basic,
  branch: (max: number) => number,
): Omit<Random, keyof Basic> {
  function oneOf(...makers: (() => unknown)[]): unknown {
    checkMakers("oneOf", makers, "random.oneOf(() => 0, () => random.string())");
    return makers[branch(makers.length - 1)]!();
  }

  function weighted(...options: (readonly [number, () => unknown])[]): unknown {
    const example = "random.weighted([9, () => random.int(0, 9)], [1, () => null])";
    if (options.length === 0 || options.some((option) => typeof option?.[1] !== "function")) {
      throw new TypeError(
        `random.weighted takes pairs of a weight and a function, as in ${example}.`,
      );
    }
    const weights = options.map(([weight]) => weight);
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    if (!weights.every((weight) => Number.isFinite(weight) && weight >= 0) || total === 0) {
      throw new RangeError(
        `random.weighted got the weights ${weights.map(show).join(", ")}. Pass numbers that are 0 or more, and not all 0.`,
      );
    }
    let rest = (branch(WEIGHT_STEPS - 1) / WEIGHT_STEPS) * total;
    return options.find(([weight]) => (rest -= weight) < 0)![1]();
  }

  function recursive<Value>(
    leaf: () => Value,
    node: (child: () => Value) => Value,
    options: { maxDepth?: number } = {},
  ): Value {
    checkMakers(
      "recursive",
      [leaf, node],
      "random.recursive(() => 0, (child) => [child(), child()])",
    );
    // A leaf at the greatest depth draws its coin too, so that the shrinker can move it up.
    const make = (depth: number): Value =>
      branch(Math.min(depth, 1)) === 0 ? leaf() : node(() => make(depth - 1));
    return make(resolveDepth("recursive", options));
  }

  function text(length: LengthRange = {}): string {
    return array(() => pick(pick(CHARACTERS)), resolveLength("text", length)).join("");
  }

  function date(min?: Date, max?: Date): Date {
    const timeOf = (bound: Date): number =>
      typeof bound?.getTime === "function" ? bound.getTime() : NaN;
    const span = LAST_DATE - FIRST_DATE;
    const [low, high] = [min, max].map((bound) =>
      bound === undefined ? undefined : timeOf(bound),
    );
    const from = low ?? (high !== undefined && high <= FIRST_DATE ? high - span : FIRST_DATE);
    const to = high ?? (from >= LAST_DATE ? from + span : LAST_DATE);
    if (!(from <= to)) {
      throw new RangeError(
        `random.date got min ${show(min)} and max ${show(max)}. Pass two valid Dates, the earlier first.`,
      );
    }
    // The day and the time are drawn apart, so that the ends of a day are edge values.
    const midnight = int(Math.floor(from / DAY), Math.floor(to / DAY)) * DAY;
    return new Date(midnight + int(Math.max(0, from - midnight), Math.min(DAY - 1, to - midnight)));
  }

  function bigint(min = -USUAL_BIGINT, max = USUAL_BIGINT): bigint {
    checkBounds(
      "bigint",
      min,
      max,
      (it) => typeof it === "bigint",
      "Pass two bigints, such as 0n and 10n.",
    );
    const origin = min > 0n ? min : max < 0n ? max : 0n;
    const [down, up] = [origin - min, max - origin];
    if (down + up <= Number.MAX_SAFE_INTEGER)
      return origin + BigInt(int(-Number(down), Number(up)));
    const isDown = up === 0n || (down > 0n && bool());
    const room = isDown ? down : up;
    // The number of bits comes first, so that every size is likely. One too many gives the bound.
    const bits = int(0, room.toString(2).length + 1);
    let size = bits === 0 ? 0n : 1n;
    for (let left = bits - 1; left > 0; left -= 32) {
      const width = Math.min(left, 32);
      size = (size << BigInt(width)) + BigInt(int(0, 2 ** width - 1));
    }
    return origin + (isDown ? -1n : 1n) * (size < room ? size : room);
  }

  function json(options: { maxDepth?: number } = {}): Json {
    const anyText = (): string => (bool() ? text : string)({ max: 8 });
    // Adding 0 turns -0 into 0, as JSON.stringify does.
    const leaves = [() => null, bool, () => int(-1e6, 1e6), () => float(-1e6, 1e6) + 0, anyText];
    const node = (child: () => Json): Json =>
      bool()
        ? Object.fromEntries(array(() => [anyText(), child()], { max: 4 }))
        : array(child, { max: 4 });
    return recursive(() => oneOf(...leaves) as Json, node, {
      maxDepth: resolveDepth("json", options),
    });
  }

  return { oneOf, weighted, recursive, text, date, bigint, json } as Omit<Random, keyof Basic>;
}
