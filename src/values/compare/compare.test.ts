import { isDeepStrictEqual } from "node:util";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { isSame } from "./compare.js";

// Few distinct values, so that two of them are often equal or nearly so.
const small = fc.anything({
  key: fc.constantFrom("a", "b"),
  values: [fc.constantFrom(0, -0, NaN, undefined)],
  maxKeys: 2,
  maxDepth: 2,
  withMap: true,
  withSet: true,
});

test("agrees with Node's strict deep equality", () => {
  const property = fc.property(fc.array(small, { minLength: 20, maxLength: 20 }), (values) => {
    const copies = structuredClone(values);
    const wrong = values.flatMap((a) =>
      copies.filter((b) => isSame(a, b) !== isDeepStrictEqual(a, b)).map((b) => [a, b]),
    );
    expect(wrong).toEqual([]);
  });
  fc.assert(property, { seed: 1 });
});

test("ignores the order of keys, entries and items", () => {
  const property = fc.property(fc.array(fc.tuple(small, small)), (pairs) => {
    const entries = pairs.map(([key, value]) => [[key], value] as const);
    const reversed = structuredClone(entries).reverse();
    const a = { map: new Map(entries), set: new Set(entries) };
    expect(isSame(a, { set: new Set(reversed), map: new Map(reversed) })).toBe(true);
  });
  fc.assert(property, { seed: 1 });
});

class Point {
  x = 1;
}
const symbol = Symbol("key");

test.each<[string, (variant: number) => unknown]>([
  ["a Date", (n) => new Date(n)],
  ["a RegExp's flags", (n) => (n ? /a/g : /a/)],
  ["a URL", (n) => new URL(`https://example.com/${n}`)],
  ["search parameters", (n) => new URLSearchParams({ n: String(n) })],
  ["a boxed primitive", (n) => Object(n)],
  ["an error's message", (n) => new Error(String(n))],
  ["an error's cause", (n) => new Error("", { cause: [n] })],
  ["a buffer", (n) => Uint8Array.of(n).buffer],
  ["a DataView", (n) => new DataView(Uint8Array.of(n).buffer)],
  ["a typed array's element", (n) => Float64Array.of(NaN, n)],
  ["a typed array's property", (n) => Object.assign(new Uint8Array(100), { n })],
  ["an array's property", (n) => Object.assign([1], { n })],
  ["a Map's property", (n) => Object.assign(new Map(), { n })],
  ["a hole", (n) => (n ? [undefined] : Object.assign([], { length: 1 }))],
  ["a vast array's length", (n) => Object.assign([], { length: 2 ** 31 + n })],
  ["a symbol key", (n) => ({ [symbol]: n })],
  ["a key that holds undefined", (n) => (n ? { a: undefined } : {})],
  ["a getter's result", (n) => Object.defineProperty({}, "a", { get: () => n, enumerable: true })],
  ["a class", (n) => (n ? new Point() : { x: 1 })],
  ["the counts of alike items", (n) => new Set([[0], [1], [n]])],
])("sees a difference in %s", (_, make) => {
  expect(isSame(make(0), make(0))).toBe(true);
  expect(isSame(make(0), make(1))).toBe(false);
  expect(isSame(make(1), make(0))).toBe(false);
  expect(isSame(new Set([make(0), make(1)]), new Set([make(1), make(0)]))).toBe(true);
});

test("values from another realm can be the same", () => {
  expect(isSame(runInNewContext("({ a: [new Set([1])] })"), { a: [new Set([1])] })).toBe(true);
});

test("cycles are the same however they are unrolled", () => {
  function ring(...labels: number[]) {
    const nodes = labels.map((label) => ({ label, next: new Set() }));
    nodes.forEach((node, at) => node.next.add(nodes[(at + 1) % nodes.length]));
    return nodes[0];
  }
  expect(isSame(ring(1, 2), ring(1, 2, 1, 2))).toBe(true);
  expect(isSame(ring(1, 2), ring(1, 2, 1, 3))).toBe(false);
});

function nest(depth: number, wrap: (inner: unknown) => unknown, leaf: unknown): unknown {
  for (let level = 0; level < depth; level++) leaf = wrap(leaf);
  return leaf;
}

test.each<[string, number, (inner: unknown) => unknown]>([
  ["arrays", 20_000, (inner) => [inner]],
  ["shared objects", 1000, (inner) => ({ left: inner, right: inner })],
  ["Sets", 5000, (inner) => new Set([inner])],
  ["Map keys", 1000, (inner) => new Map([[inner, 1]])],
])("walks deeply nested %s", (_, depth, wrap) => {
  const value = nest(depth, wrap, [1]);
  expect(isSame(value, nest(depth, wrap, [1]))).toBe(true);
  expect(isSame(value, nest(depth, wrap, [2]))).toBe(false);
});

test("what a failed trial assumed is forgotten", () => {
  // The items differ below the reach of the hash, so the wrong candidate is tried first.
  const deep = (leaf: number) => nest(20, (inner) => [inner], leaf);
  const [one, two] = [deep(1), deep(2)];
  const sets = [new Set([one, deep(2)]), new Set([two, deep(1)])];
  expect(isSame(sets[0], sets[1])).toBe(true);
  expect(isSame([sets[0], one], [sets[1], two])).toBe(false);
});

test("distinct opaque objects cannot be compared, unless something else differs", () => {
  const [a, b] = [new WeakMap(), new WeakMap()];
  expect(isSame({ a }, { a })).toBe(true);
  expect(isSame(new Set([[a], [b]]), new Set([[b], [a]]))).toBe(true);
  expect(isSame([a], [b])).toBeUndefined();
  expect(isSame(new Set([a]), new Set([b]))).toBeUndefined();
  expect(isSame(new Proxy({}, { get: () => 1 }), {})).toBeUndefined();
  expect(isSame([a, 1], [b, 2])).toBe(false);
});

test("a getter that throws leaves the answer unknown", () => {
  const broken = Object.defineProperty({}, "a", { get: () => JSON.parse("{"), enumerable: true });
  expect(isSame(broken, { a: 1 })).toBeUndefined();
});
