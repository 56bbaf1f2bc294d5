import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Random } from "../../../definition/context.js";
import { formatDraws } from "../../../definition/settings/draws.js";
import { createRandom } from "./random.js";
import { ChoiceSource, TooManyDraws } from "./choice-source.js";

type Generate<Value> = (random: Random) => Value;

const run = <Value>(source: ChoiceSource, generate: Generate<Value>) =>
  generate(createRandom(() => source));
const inputs = <Value>(generate: Generate<Value>, count = 100, key = "key") =>
  Array.from({ length: count }, (_, size) => run(ChoiceSource.fresh(key, size), generate));

const everything = ({ int, float, bool, pick, shuffle, array, string }: Random) => ({
  int: int(-50, 50),
  negative: int(-9, -3),
  float: float(0.5, 1e9),
  bool: bool(),
  pick: pick(["x", "y"]),
  shuffle: shuffle([1, 2, 3]),
  array: array(() => float(-1, 1), { min: 1, max: 4 }),
  string: string(),
});

describe("a fresh source", () => {
  test("depends on its key and size alone", () => {
    expect(inputs(everything)).toEqual(inputs(everything));
    expect(inputs(everything, 100, "kez")[50]).not.toEqual(inputs(everything)[50]);
  });

  test("gives the simplest value at size 0, even a long one", () => {
    expect(inputs(everything, 1)).toEqual([
      {
        int: 0,
        negative: -3,
        float: 0.5,
        bool: false,
        pick: "x",
        shuffle: [1, 2, 3],
        array: [0],
        string: "",
      },
    ]);
    expect(inputs(({ string }) => string({ min: 500 }), 1)).toEqual(["a".repeat(500)]);
  });

  test("opens with the edges", () => {
    expect(inputs(({ int }) => int(-99, 500), 5)).toEqual([0, 1, -1, -99, 500]);
  });

  test("grows lists from short to their full length", () => {
    const lengths = inputs(({ array, bool }) => array(bool, { max: 200 }).length);
    expect(Math.max(...lengths.slice(0, 6))).toBeLessThanOrEqual(5);
    expect(lengths.slice(30)).toEqual(expect.arrayContaining([0, 200]));
  });

  test("keeps giving edges, duplicates and plain lists at full size", () => {
    const lists = inputs(({ array, int }) => array(() => int(-1e9, 1e9)), 230).slice(30);
    const plain = lists.map((list) => list.filter((n) => Math.abs(n) > 1e6 && Math.abs(n) < 9e8));
    expect(lists.flat()).toEqual(expect.arrayContaining([0, 1, -1, 1e9, -1e9]));
    const withDuplicates = plain.filter((list) => new Set(list).size < list.length);
    expect(withDuplicates.length).toBeGreaterThan(20);
    expect(withDuplicates.length).toBeLessThan(120);
  });

  const forkOnTrue: Generate<number> = (r) => (r.bool() ? forkOnTrue(r) + forkOnTrue(r) : 1);
  const forkOnFalse: Generate<number> = (r) => (r.bool() ? 1 : forkOnFalse(r) + forkOnFalse(r));
  const rose: Generate<unknown[]> = (r) => r.array(() => rose(r));
  const chain: Generate<unknown> = (r) => r.bool() || r.array(() => chain(r), { min: 1, max: 1 });
  const until = (isDone: Generate<boolean>) => (random: Random) => {
    while (!isDone(random));
  };

  test.each<[string, Generate<unknown>, number]>([
    ["a wait for true", until((r) => r.bool()), 40],
    ["a wait for a large number", until((r) => r.int(0, 1e6) % 1e5 > 99_000), 40],
    ["a wait for a long string", until((r) => r.string().length > 15), 40],
    ["a wait for a new order", until((r) => r.shuffle([1, 2])[0] === 2), 40],
    ["a tree that forks on true", forkOnTrue, 3000],
    ["a tree that forks on false", forkOnFalse, 3000],
    ["recursion through lists", rose, 40],
    ["recursion through lists that are never empty", chain, 40],
  ])("ends %s", (_, generate, count) => {
    for (let size = 0; size < count; size++) {
      const source = ChoiceSource.fresh("key", size);
      run(source, generate);
      expect(source.tape.values.length).toBeLessThan(50_000);
    }
  });

  test("stops a loop that cannot end", () => {
    const source = ChoiceSource.fresh("key", 0);
    // The limit is millions of draws, and those of a shuffle are the cheapest.
    const items = Array<unknown>(100_000).fill(0);
    expect(() => {
      for (;;) source.shuffle(items);
    }).toThrow(TooManyDraws);
  });
});

describe("a replay", () => {
  test("repeats a fresh source, through JSON", () => {
    for (let size = 0; size < 100; size++) {
      const fresh = ChoiceSource.fresh("key", size);
      const value = run(fresh, everything);
      const replay = ChoiceSource.replay(JSON.parse(formatDraws({ all: fresh.tape.values })).all);
      expect(run(replay, everything)).toEqual(value);
      expect(replay.tape).toEqual(fresh.tape);
    }
  });

  test("takes the simplest value for one that is missing or out of range", () => {
    const source = ChoiceSource.replay([7, 99, 2.5, NaN]);
    expect(run(source, ({ int }) => [1, 2, 3, 4, 5].map((min) => int(min, 9)))).toEqual([
      7, 2, 3, 4, 5,
    ]);
  });

  test("keeps a list within its lengths, whatever the values", () => {
    const values = fc.array(fc.oneof(fc.nat(1), fc.double()), { size: "medium" });
    const property = fc.property(values, (list) => {
      const text = run(ChoiceSource.replay(list), (r) =>
        r.string({ min: 2, max: 4, alphabet: "xy" }),
      );
      expect(text).toMatch(/^[xy]{2,4}$/);
    });
    fc.assert(property, { seed: 1 });
  });

  test("stops a recursion past its end before the stack overflows", () => {
    const recurse: Generate<number> = (random) => (random.bool() ? 0 : 1 + recurse(random));
    expect(() => run(ChoiceSource.replay([0]), recurse)).toThrow(TooManyDraws);
  });

  test("closes its spans when making an item throws", () => {
    const source = ChoiceSource.replay([1, 5]);
    expect(() => run(source, (r) => r.array(() => r.int(r.int(0, 9), 0)))).toThrow(RangeError);
    expect(source.tape.spans).toEqual([
      { kind: "list", start: 0, end: 2 },
      { kind: "item", start: 0, end: 2 },
    ]);
  });
});
