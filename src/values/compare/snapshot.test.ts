import fc from "fast-check";
import { expect, test } from "vitest";
import { copy } from "../copy/copy.js";
import { watchForChange } from "./snapshot.js";

const sample = () => ({
  zero: 0,
  keys: { a: 1, b: 2 } as object,
  list: [1, 2],
  map: new Map([
    [1, "a"],
    [2, "b"],
  ]),
  set: new Set([1, 2]),
  when: new Date(0),
  url: new URL("https://example.com/"),
  bytes: Buffer.from("abc"),
  pattern: /a/g,
  error: new Error("a"),
  callback: Math.min,
});

test.each<[string, (value: ReturnType<typeof sample>) => unknown]>([
  ["the sign of zero", (value) => (value.zero = -0)],
  ["the order of keys", (value) => (value.keys = { b: 2, a: 1 })],
  ["a prototype", (value) => Object.setPrototypeOf(value.keys, null)],
  ["an array's length", (value) => value.list.length++],
  ["the order of a Map", (value) => value.map.delete(1) && value.map.set(1, "a")],
  ["the order of a Set", (value) => value.set.delete(1) && value.set.add(1)],
  ["a Date", (value) => value.when.setTime(1)],
  ["a URL", (value) => value.url.searchParams.set("a", "b")],
  ["a byte", (value) => (value.bytes[2] = 0)],
  ["lastIndex", (value) => value.pattern.test("a")],
  ["an error", (value) => (value.error.message = "b")],
  ["a function", (value) => (value.callback = Math.max)],
])("sees a change to %s", (_, mutate) => {
  const value = sample();
  const changeIn = watchForChange(value);
  expect([changeIn(value), changeIn(sample())]).toEqual(["unchanged", "unchanged"]);
  mutate(value);
  expect(changeIn(value)).toBe("changed");
});

test("a copy of any value is unchanged", () => {
  const anything = fc.anything({
    withMap: true,
    withSet: true,
    withSparseArray: true,
    withTypedArray: true,
  });
  const property = fc.property(
    anything,
    (value) => watchForChange(value)(copy(value)) === "unchanged",
  );
  fc.assert(property, { seed: 1 });
});

test.each([
  ["an opaque object", new WeakMap()],
  ["a proxy", new Proxy({}, { ownKeys: () => expect.unreachable() })],
  ["a getter", Object.defineProperty({}, "a", { get: () => expect.unreachable() })],
  ["a long array", Array.from({ length: 101 })],
  ["a long buffer", Buffer.alloc(100_000)],
])("%s makes no change unknown, but a change is still seen", (_, part) => {
  const value = { part, count: 0 };
  const changeIn = watchForChange(value, { budget: 100 });
  expect(changeIn(value)).toBe("unknown");
  value.count++;
  expect(changeIn(value)).toBe("changed");
});

test("follows a cycle 100,000 long", () => {
  const last = { next: {}, count: 0 };
  let first: object = last;
  for (let level = 0; level < 100_000; level++) first = { next: first };
  last.next = first;
  const changeIn = watchForChange(first, { budget: Infinity });
  expect(changeIn(first)).toBe("unchanged");
  last.count++;
  expect(changeIn(first)).toBe("changed");
});
