import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { takeDistance } from "../values/compare/closeness.js";
import { lastRejection } from "../values/diff/rejection.js";
import {
  atLeast,
  atMost,
  closeTo,
  disjoint,
  equal,
  sameItems,
  subset,
  superset,
  type Relation,
} from "./index.js";

function explanationOf(relation: Relation, baseline: unknown, output: unknown) {
  lastRejection.explain = undefined;
  expect(relation(baseline, output)).toBe(false);
  // Another bundle would find it this way.
  return Reflect.get(globalThis, Symbol.for("marble.lastRejection")).explain();
}

class Decimal {
  constructor(readonly _digits: string) {}
  cmp(other: Decimal) {
    return Math.sign(Number(this._digits) - Number(other._digits));
  }
  valueOf() {
    return this._digits;
  }
  toJSON() {
    return this._digits;
  }
}

describe("equal", () => {
  test("compares by structure", () => {
    expect([equal(NaN, NaN), equal({ a: [1] }, { a: [1] })]).toEqual([true, true]);
    expect([equal(0, -0), equal(1, "1"), equal([], 0), equal(null, {})]).not.toContain(true);
  });

  test("explains with a diff", () => {
    expect(explanationOf(equal, { a: 1 }, { a: 2 })).toEqual({
      summary: "equal: the output differs from the baseline",
      diff: { differences: [{ path: ".a", expected: "1", actual: "2" }], more: 0 },
    });
  });

  test("names what it cannot compare", () => {
    expect(() => equal({ rows: Promise.resolve(1) }, { rows: Promise.resolve(2) })).toThrow(
      /^equal cannot compare output.rows .* Promise.* return plain data/,
    );
  });
});

describe("closeTo", () => {
  test.each([
    [{ abs: 0.5 }, 1, 1.5, true],
    [{ abs: 0.5 }, 1, 1.51, false],
    [{ rel: 0.1 }, 100, 90, true],
    [{ rel: 0.1 }, 0, 1e-300, false],
    [{ rel: 0.1, abs: 1e-9 }, 0, 1e-300, true],
    [{ rel: 0 }, 0, -0, true],
    [{ rel: 5 }, NaN, NaN, true],
    [{ rel: 5 }, NaN, 1, false],
    [{ rel: 5 }, Infinity, Infinity, true],
    [{ rel: 5 }, Infinity, -Infinity, false],
    [{ rel: 5 }, Infinity, Number.MAX_VALUE, false],
  ])("%o of %d and %d is %s, at any depth", (tolerance, a, b, expected) => {
    const wrappers: ((n: number) => unknown)[] = [
      (n) => n,
      (n) => ({ list: [n] }),
      (n) => Float64Array.of(n),
      (n) => new Map([["key", n]]),
      (n) => new Set([{ n }]),
    ];
    for (const wrap of wrappers) {
      expect(closeTo(tolerance)(wrap(a), wrap(b))).toBe(expected);
      expect(closeTo(tolerance)(wrap(b), wrap(a))).toBe(expected);
    }
  });

  test("holds everything but numbers to equality", () => {
    expect(closeTo({ abs: 1 })({ n: 1, unit: "m" }, { n: 1, unit: "s" })).toBe(false);
  });

  test("matches large Sets of numbers in any order", () => {
    const numbers = Array.from({ length: 50_000 }, (_, at) => at);
    const shifted = (by: number) => new Set(numbers.map((n) => n + by).reverse());
    expect(closeTo({ abs: 0.2 })(new Set(numbers), shifted(0.1))).toBe(true);
    expect(closeTo({ abs: 0.2 })(new Set(numbers), shifted(0.5))).toBe(false);
  });

  test("reads each object of a reordered Set a few times", () => {
    let reads = 0;
    const points = (noise: number) =>
      Array.from({ length: 2500 }, (_, at) => ({
        x: (at % 50) + noise * Math.sin(at),
        get y() {
          reads++;
          return Math.floor(at / 50) + noise * Math.cos(at);
        },
      }));
    const close = closeTo({ abs: 0.01 });
    expect(close(new Set(points(0)), new Set(points(0.009).reverse()))).toBe(true);
    expect(close(new Set(points(0)), new Set(points(0.3).reverse()))).toBe(false);
    expect(reads).toBeLessThan(10_000 * 10);
  });

  test("does not let an identical pair take the only partner of another item", () => {
    expect(closeTo({ abs: 1 })(new Set([1, 2]), new Set([2, 3]))).toBe(true);
  });

  test("measures decimals to their last digit", () => {
    const [one, more] = [new Decimal("1"), new Decimal("1.000000000000000000001")];
    expect(closeTo({ abs: 1e-20 })([one], [more])).toBe(true);
    expect(closeTo({ abs: 1e-22 })([one], [more])).toBe(false);
  });

  test("leaves its largest distance, as a share of the tolerance", () => {
    takeDistance();
    closeTo({ abs: 1, rel: 0.01 })([1, 1000], [1.25, 995]);
    expect([takeDistance(), takeDistance()]).toEqual([0.5, undefined]);
  });

  test("says which values are off, and by how much", () => {
    expect(explanationOf(closeTo({ abs: 0.1 }), [1, 2], [1.01, 2.5])).toEqual({
      summary: "closeTo: 1 difference beyond the tolerance { abs: 0.1 }",
      diff: {
        differences: [
          { path: "[1]", expected: "2", actual: "2.5", hint: "off by 0.5 (relative 0.2)" },
        ],
        more: 0,
      },
    });
  });

  test.each([
    [[], "needs abs or rel"],
    [[0.1], "needs abs or rel"],
    [[{ abs: undefined }], "needs abs or rel"],
    [[{ abs: -1 }], "abs must be a finite number"],
    [[{ rel: Infinity }], "rel must be a finite number"],
    [[{ abs: "1" }], "abs must be a finite number"],
    [[{ abs: 1, relative: 1 }], 'no option "relative"'],
    [[{ abs: 1 }, { abs: 1 }], "call it first"],
  ])("refuses the arguments %j", (args, message) => {
    expect(() => Reflect.apply(closeTo, undefined, args)).toThrow(message);
  });
});

describe("the set relations", () => {
  test("agree with counting", () => {
    const ids = fc.array(fc.nat(3), { maxLength: 5 });
    const property = fc.property(ids, ids, (a, b) => {
      const count = (list: number[], id: number) => list.filter((other) => other === id).length;
      const within = (inner: number[], outer: number[]) =>
        inner.every((id) => count(inner, id) <= count(outer, id));
      const baseline = a.map((id) => ({ id, tags: [id] }));
      const output = b.map((id) => ({ tags: [id], id }));
      expect(subset(baseline, output)).toBe(within(b, a));
      expect(superset(baseline, output)).toBe(within(a, b));
      expect(sameItems(baseline, output)).toBe(within(a, b) && within(b, a));
      expect(disjoint(baseline, output)).toBe(!a.some((id) => b.includes(id)));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test("take any kind of collection on either side", () => {
    expect(sameItems(new Headers({ a: "1" }), [["a", "1"]])).toBe(true);
    expect(sameItems(new Set([NaN, 1]), Float64Array.of(1, NaN))).toBe(true);
    expect(
      subset(
        new Map([
          ["a", 1],
          ["b", 2],
        ]),
        [["b", 2]],
      ),
    ).toBe(true);
    expect(subset(new Map([["a", 1]]), new Map([["a", 2]]))).toBe(false);
  });

  test("read each row a few times, however many rows there are", () => {
    let reads = 0;
    const counted = (id: number) => ({
      get id() {
        reads++;
        return id;
      },
    });
    const rows = (from: number) =>
      Array.from({ length: 5000 }, (_, at) => counted(from + (at >> 1)));
    expect(sameItems(rows(0), rows(0).reverse())).toBe(true);
    expect(disjoint(rows(0), rows(5000))).toBe(true);
    expect(reads).toBeLessThanOrEqual(20_000 * 3);
  });

  test("list the offending items", () => {
    expect(explanationOf(subset, [1, 2], [3, 1, 1])).toEqual({
      summary: "subset: 2 items of the output are not in the baseline",
      diff: {
        differences: [
          { path: "[0]", actual: "3" },
          { path: "[2]", actual: "1", hint: "a duplicate: the other side has fewer of it" },
        ],
        more: 0,
      },
    });
    expect(explanationOf(sameItems, [1, 2, 3, 4, 5], [6])).toMatchObject({
      summary:
        "sameItems: 5 items of the baseline are not in the output, and 1 item of the output is not in the baseline",
      diff: { more: 2 },
    });
    expect(explanationOf(disjoint, [1, 2], [3, 2])).toMatchObject({
      summary: "disjoint: 1 item of the output is also in the baseline",
      diff: { differences: [{ path: "[1]", actual: "2" }] },
    });
  });

  test.each([sameItems, subset, superset, disjoint])("%o never passes on bad input", (relation) => {
    for (const bad of ["", undefined, {}, [].values(), Promise.resolve([])]) {
      expect(() => relation(bad, [])).toThrow(`${relation.name}: the baseline is`);
      expect(() => relation([], bad)).toThrow(`${relation.name}: the output is`);
    }
    expect(() => relation([{ a: new WeakMap() }], [{ a: new WeakMap() }])).toThrow(
      `${relation.name} cannot compare output[…].a`,
    );
  });
});

describe("atMost and atLeast", () => {
  test.each([
    [1, 2],
    [-Infinity, Infinity],
    [2n ** 64n, 2n ** 64n + 1n],
    [new Date(1), new Date(2)],
    [new Decimal("9"), new Decimal("10")],
    [{ valueOf: () => 1 }, { valueOf: () => 2 }],
  ])("order %s before %s", (low, high) => {
    expect([atMost(high, low), atMost(low, low), atMost(low, high)]).toEqual([true, true, false]);
    expect([atLeast(low, high), atLeast(high, high), atLeast(high, low)]).toEqual([
      true,
      true,
      false,
    ]);
  });

  test.each([[NaN], [undefined], [null], ["1"], [1n], [new Date(1)], [new Date(NaN)], [[1]]])(
    "refuse to order %o and a number",
    (bad) => {
      expect(() => atMost(1, bad)).toThrow("atMost: the output is");
      expect(() => atLeast(bad, 1)).toThrow(/^atLeast: .*baseline is/);
    },
  );

  test("say which way the output is out", () => {
    expect(explanationOf(atMost, 1, 2).summary).toBe(
      "atMost: the output 2 is above the baseline 1",
    );
  });
});
