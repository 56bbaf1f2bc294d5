import fc from "fast-check";
import { expect, test } from "vitest";
import type { Random } from "../../../definition/context.js";
import { createRandom } from "./random.js";
import { ChoiceSource } from "./choice-source.js";

const { MAX_SAFE_INTEGER, MAX_VALUE } = Number;

function samples<Value>(count: number, generate: (random: Random) => Value): Value[] {
  return Array.from({ length: count }, (_, index) => {
    const source = ChoiceSource.fresh(`key ${index}`, Infinity);
    return generate(createRandom(() => source));
  });
}

const share = <Item>(items: Item[], matches: (item: Item) => boolean) =>
  items.filter(matches).length / items.length;

test.each([
  ["int", fc.maxSafeInteger(), Number.isSafeInteger],
  ["float", fc.double({ noNaN: true, noDefaultInfinity: true }), Number.isFinite],
] as const)(
  "%s stays within its bounds and is -0 only among negative floats",
  (method, bound, isRightKind) => {
    const property = fc.property(bound, bound, fc.nat(40), (a, b, size) => {
      const [min, max] = [Math.min(a, b), Math.max(a, b)];
      const source = ChoiceSource.fresh("key", size);
      const random = createRandom(() => source);
      return Array.from({ length: 30 }, () => random[method](min, max)).every(
        (value) =>
          isRightKind(value) &&
          value >= min &&
          value <= max &&
          (!Object.is(value, -0) || (method === "float" && min < 0)),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  },
);

test("int is even-handed over the whole safe range", () => {
  const values = samples(8000, ({ int }) => int(-MAX_SAFE_INTEGER, MAX_SAFE_INTEGER)).filter(
    (value) => Math.abs(value) > 1e15 && Math.abs(value) < MAX_SAFE_INTEGER - 1,
  );
  const positive = values.filter((value) => value > 0);
  expect(positive.length / values.length).toBeCloseTo(0.5, 1);
  expect(share(positive, (value) => value % 2 === 1)).toBeCloseTo(0.5, 1);
});

test("float spreads over a range too wide to subtract", () => {
  const values = samples(2000, ({ float }) => float(-MAX_VALUE, MAX_VALUE));
  expect(share(values, (value) => value > 1e300 && value < 1e308)).toBeGreaterThan(0.15);
});

test("shuffle gives every order equally often, and leaves its argument alone", () => {
  const items = Object.freeze(["a", "b", "c"]);
  const orders = samples(6000, ({ shuffle }) => shuffle(items).join(""));
  for (const order of ["abc", "acb", "bac", "bca", "cab", "cba"]) {
    expect(Math.abs(share(orders, (other) => other === order) - 1 / 6)).toBeLessThan(0.02);
  }
});

test("array passes the index, and by default has up to 20 items more than min", () => {
  const lists = samples(200, ({ array }) => array((index) => index, { min: 30 }));
  const lengths = lists.map((list) => list.length);
  expect([Math.min(...lengths), Math.max(...lengths)]).toEqual([30, 50]);
  expect(lists[0]).toEqual([...lists[0]!.keys()]);
});

test("string uses all of printable ASCII, and counts code points", () => {
  const text = samples(500, ({ string }) => string()).join("");
  expect(text).toMatch(/^[ -~]+$/);
  expect(new Set(text).size).toBe(95);
  expect(samples(1, ({ string }) => string({ min: 2, max: 2, alphabet: "🎲" }))).toEqual(["🎲🎲"]);
});

test.each<[(random: Random) => unknown, string]>([
  [(r) => r.int(2, 1), "random.int got min 2 and max 1. Pass a min that is at most max."],
  [(r) => r.int(0, 1.5), "random.int got min 0 and max 1.5. Pass two whole numbers"],
  [(r) => r.int(0, 2 ** 53), "within ±Number.MAX_SAFE_INTEGER"],
  [(r) => r.int("1" as never, 2), 'random.int got min "1"'],
  [(r) => r.float(NaN, 1), "random.float got min NaN and max 1. Pass two finite numbers."],
  [(r) => r.float(0, Infinity), "random.float got min 0 and max Infinity."],
  [(r) => r.pick([]), "random.pick got an empty array."],
  [(r) => r.shuffle(new Set() as never), "random.shuffle got an object. Pass an array"],
  [(r) => r.array(3 as never), "random.array got 3. Pass a function"],
  [(r) => r.array(r.bool, 3 as never), "random.array got 3 as its length. Pass { min, max }."],
  [(r) => r.array(r.bool, { min: -1 }), "random.array got min -1"],
  [(r) => r.string({ min: 3, max: 2 }), "random.string got min 3 and max 2."],
  [(r) => r.string({ alphabet: "" }), 'random.string got "" as its alphabet.'],
])("explains a bad argument: %s", (misuse, message) => {
  expect(() => samples(1, misuse)).toThrow(message);
});
