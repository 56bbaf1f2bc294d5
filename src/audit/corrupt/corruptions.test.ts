import fc from "fast-check";
import { expect, test } from "vitest";
import { isSame } from "../../values/compare/compare.js";
import { copy } from "../../values/copy/copy.js";
import { watchForChange } from "../../values/compare/snapshot.js";
import { attempt, corruptionsOf } from "./corruptions.js";
import { needlesOf } from "./last-resorts.js";

const SEEDED = { seed: 20_240, numRuns: 300 };
const outputs = fc.anything({
  withBigInt: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withTypedArray: true,
  withNullPrototype: true,
  withSparseArray: true,
  maxDepth: 3,
  maxKeys: 4,
});

const corrupt = (output: unknown, key = "key", needles?: unknown[]) =>
  corruptionsOf(output, key, needles).list.flatMap((corruption) => {
    const corrupted = attempt(corruption, output);
    return corrupted === undefined ? [] : [corrupted.value];
  });

test("every output has a corruption, and is left as it was", () => {
  const property = fc.property(outputs, fc.string(), (output, key) => {
    const compare = watchForChange(output);
    expect(corrupt(output, key).length).toBeGreaterThan(0);
    expect(corrupt(output, key, ["needle", 7]).length).toBeGreaterThan(0);
    expect(compare(output)).toBe("unchanged");
  });
  fc.assert(property, SEEDED);
});

test("the same key gives the same corruptions", () => {
  const property = fc.property(outputs, fc.string(), (output, key) => {
    expect(isSame(corrupt(output, key), corrupt(copy(output), key))).toBe(true);
  });
  fc.assert(property, SEEDED);
});

test("another key picks other items", () => {
  const items = Array.from({ length: 100 }, (_, index) => index);
  expect(corrupt(items, "one")).not.toEqual(corrupt(items, "other"));
});

test("a number moves both ways, and stays finite", () => {
  const property = fc.property(fc.double({ min: -1e300, max: 1e300, noNaN: true }), (number) => {
    const moved = corrupt(number) as number[];
    expect(moved.every(Number.isFinite)).toBe(true);
    expect(Math.min(...moved)).toBeLessThan(number);
    expect(Math.max(...moved)).toBeGreaterThan(number);
  });
  fc.assert(property, SEEDED);
});

test.each([
  ["an array", (items: number[]) => items],
  ["a Set", (items: number[]) => new Set(items)],
  ["a typed array", (items: number[]) => Float64Array.from(items)],
  ["a Buffer", (items: number[]) => Buffer.from(items)],
])("the items of %s are dropped, added and reordered", (_, make) => {
  const original = make([1, 2, 3]);
  const corrupted = corrupt(original) as Iterable<number>[];
  expect(corrupted.every((it) => it.constructor === original.constructor)).toBe(true);
  const lists = corrupted.map((it) => [...it]);
  expect(lists).toEqual(expect.arrayContaining([[], [2, 3], [1, 2], [3, 2, 1]]));
  expect(lists.some((it) => it.length === 4 && new Set(it).size === 4)).toBe(true);
});

test("a Map loses entries, gains a key and has a value changed", () => {
  const maps = corrupt(new Map([["a", 1]])) as Map<string, number>[];
  expect(maps).toEqual(expect.arrayContaining([new Map(), new Map([["a", 2]])]));
  expect(maps.some((it) => it.size === 2)).toBe(true);
});

test("an instance keeps its class, and a cycle ends the walk", () => {
  class Ring {
    size = 1;
    next = this;
  }
  const rings = corrupt(new Ring()) as Ring[];
  expect(rings.every((it) => it instanceof Ring && it.next === it)).toBe(true);
  expect(rings.map(({ size }) => size)).toContain(2);
});

test("the usual list is short, and the thorough one changes every field", () => {
  const keys = Array.from({ length: 25 }, (_, index) => `field${index}`);
  const wide = Object.fromEntries(keys.map((key) => [key, 1]));
  expect(corrupt(wide).length).toBeLessThan(60);
  const thorough = corrupt(wide, "key", []) as (Record<string, number> | null)[];
  expect(keys.filter((key) => !thorough.some((it) => it?.[key] === 2))).toEqual([]);
});

class Secret {
  #text = "";
  read() {
    return this.#text;
  }
}

test.each([
  ["#private fields", new Secret()],
  ["a function", () => 1],
  [
    "a getter",
    {
      get a() {
        return [this];
      },
    },
  ],
  ["too many items", Array.from({ length: 30_000 }, () => 1)],
])("an output with %s is not whole", (_, part) => {
  expect(corruptionsOf({ part: 1 }, "key").isWhole).toBe(true);
  expect(corruptionsOf({ part }, "key").isWhole).toBe(false);
});

test("needles come from the check's literals and from the inputs", () => {
  const check = '(a, b) => b !== null && b.code !== -500 && !b.text.includes("<script")';
  expect(needlesOf(check, { secret: "hunter" })).toEqual([-500, "<script", "hunter", null]);
});
