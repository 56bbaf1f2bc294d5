import type { Generate, Random } from "../definition/context.js";
import { groupBy } from "../values/group-by.js";
import { classNameOf, kindOf } from "../values/inspect/kind.js";
import { isObject } from "../values/inspect/reflect.js";

type Maker = (random: Random) => unknown;
type Fields = Record<string, unknown>;

const DAY = 86_400_000;
const MAX_DEPTH = 100;

/** Makes inputs of the examples' shape, with other lengths and contents. */
export function like<Value>(...examples: Value[]): Generate<Value> {
  if (examples.length === 0) throw new TypeError("like takes an example, such as like([3, 1, 4]).");
  const make = makerOf(examples, 0);
  return ({ random }) => make(random) as Value;
}

/** `samples` are all that the examples have in one place, such as the `name` of each line. */
function makerOf(samples: unknown[], depth: number, areItems = false): Maker {
  if (depth > MAX_DEPTH) {
    throw new TypeError(
      `like cannot follow an example that contains itself, or is over ${MAX_DEPTH} levels deep.`,
    );
  }
  const groups = [...groupBy(samples, typeOf).values()];
  const makers = groups.map((group) => makerOfType(group, depth + 1, areItems));
  return makers.length === 1 ? makers[0]! : (random) => random.pick(makers)(random);
}

const typeOf = (value: unknown): string =>
  isObject(value) ? classNameOf(value) : value === null ? "null" : typeof value;

function makerOfType(samples: unknown[], depth: number, areItems: boolean): Maker {
  const [first] = samples;
  switch (isObject(first) ? kindOf(first) : typeof first) {
    case "boolean":
      return (random) => random.bool();
    case "number":
      return numberLike(samples as number[]);
    case "bigint": {
      const make = numberLike(samples.map(Number));
      return (random) => BigInt(Math.round(make(random)));
    }
    case "string":
      return stringLike(samples as string[]);
    case "date":
      return (random) => new Date(+random.pick(samples as Date[]) + random.int(-400, 400) * DAY);
    case "array":
      return isTuple(samples as unknown[][], areItems)
        ? tupleLike(samples as unknown[][], depth)
        : listLike(samples as unknown[][], depth);
    case "set":
    case "map":
    case "typedArray": {
      const make = listLike(
        (samples as Iterable<unknown>[]).map((sample) => [...sample]),
        depth,
      );
      const Class = first!.constructor as { new (items: unknown): unknown; from?: Function };
      return (random) => (Class.from ? Class.from(make(random)) : new Class(make(random)));
    }
    case "object":
      if (first !== null) return objectLike([...new Set(samples)] as Fields[], depth);
  }
  return samples.length === 1 ? () => first : (random) => random.pick(samples);
}

/** Whole numbers stay whole, and positive ones positive, since the code may well rely on it. */
function numberLike(samples: number[]): (random: Random) => number {
  const finite = samples.filter(Number.isFinite);
  const isWhole = finite.every(Number.isSafeInteger);
  const least = finite.reduce((a, b) => Math.min(a, b), Infinity);
  const largest = finite.reduce((a, b) => Math.max(a, Math.abs(b)), 0);
  if (isWhole) {
    const max = Math.min(Math.max(10, 2 * largest), Number.MAX_SAFE_INTEGER);
    return (random) => random.int(least < 0 ? -max : Math.min(least, 1), max);
  }
  const max = largest <= 1 ? 1 : Math.min(2 * largest, Number.MAX_VALUE);
  return (random) => random.float(least < 0 ? -max : least / 10, max);
}

/** One of the samples, a mix of their words, or a mix of their characters. */
function stringLike(samples: string[]): Maker {
  const distinct = [...new Set(samples)];
  const alphabet = [...new Set(distinct.join("") || "abc")].join("");
  const longest = distinct.reduce((most, { length }) => Math.max(most, length), 0);
  const min = distinct.includes("") ? 0 : 1;
  const words = distinct.flatMap((sample) => sample.match(/\S+/g) ?? []);
  const gaps = distinct.flatMap((sample) => sample.match(/\s+/g) ?? []);
  const max = Math.ceil((2 * words.length) / distinct.length);
  const makers: Maker[] = [
    (random) => random.string({ alphabet, min, max: Math.max(8, 2 * longest) }),
    (random) => random.pick(distinct),
  ];
  if (gaps.length > 0 && words.length > 0) {
    const wordAt = (random: Random, index: number): string =>
      (index === 0 ? "" : random.pick(gaps)) + random.pick(words);
    makers.push((random) => random.array((at) => wordAt(random, at), { min: 1, max }).join(""));
  }
  return (random) => random.pick(makers)(random);
}

/** Rows of one length, points, and arrays such as ["tea", 3] keep their length. */
function isTuple(samples: unknown[][], areItems: boolean): boolean {
  const first = samples[0]!;
  if (first.length < 2 || samples.some(({ length }) => length !== first.length)) return false;
  const types = new Set(first.filter((it) => it !== null && it !== undefined).map(typeOf));
  const isPair = first.length === 2 && types.has("number");
  if (samples.length > 1) return areItems || isPair || types.size > 1;
  return (areItems && isPair) || types.size > 1;
}

function tupleLike(samples: unknown[][], depth: number): Maker {
  const column = (index: number): unknown[] => samples.map((sample) => sample[index]);
  const makers = Array.from(samples[0]!, (_, index) => makerOf(column(index), depth));
  return (random) => makers.map((make) => make(random));
}

function listLike(samples: unknown[][], depth: number): Maker {
  const items = [...new Set(samples)].flat();
  if (items.length === 0) return () => [];
  const make = makerOf(items, depth, true);
  const longest = samples.reduce((most, { length }) => Math.max(most, length), 0);
  // Inner lists stay short, because their lengths multiply.
  const max = Math.max(depth <= 2 ? 8 : 2, 2 * longest);
  const min = samples.some(({ length }) => length === 0) ? 0 : 1;
  return (random) => random.array(() => make(random), { min, max });
}

/** A key that only some samples have is optional. */
function objectLike(samples: Fields[], depth: number): Maker {
  const entries = groupBy(samples.flatMap(Object.entries), ([key]) => key);
  const fields = [...entries].map(([key, found]) => ({
    key,
    isOptional: found.length < samples.length,
    make: makerOf(
      found.map(([, value]) => value),
      depth,
    ),
  }));
  return (random) => {
    const made = fields.flatMap(({ key, isOptional, make }) =>
      isOptional && !random.bool() ? [] : [[key, make(random)]],
    );
    return Object.setPrototypeOf(Object.fromEntries(made), Object.getPrototypeOf(samples[0]));
  };
}
