import fc from "fast-check";
import { expect, test } from "vitest";
import type { Context } from "../../definition/context.js";
import { Budget } from "../scheduler/budget.js";
import { examine } from "../testing/examine.js";
import { shrinkValue } from "./shrink-value.js";

/** Repeats the pass until it gains nothing, as the engine does. */
function shrunk(value: unknown, fails: (value: never) => boolean, cases = 5000) {
  const budget = new Budget({ cases, milliseconds: Infinity });
  for (let hasGained = true; hasGained;) {
    hasGained = false;
    const accepts = function* (candidate: unknown) {
      yield;
      if (!fails(candidate)) return false;
      value = candidate;
      return (hasGained = true);
    };
    Array.from(shrinkValue(value, accepts, budget));
  }
  return { value, attempts: budget.spent };
}

class Money {
  cents = 250;
}
const cyclic: Record<string, unknown> = { list: [1, 2] };
cyclic.self = cyclic;

test.each([
  ["lines", "one\ntwo!\nthree\n", (it) => it.includes("!"), "!"],
  ["whole characters", "a😀b😀", (it) => /[\ud800-\udfff]/.test(it), "😀"],
  ["whole numbers", -98765, (it) => it <= -100, -100],
  ["fractions", 123.456, (it) => !Number.isInteger(it), 0.5],
  ["bigints", 10n ** 12n, (it) => it > 6n, 7n],
  ["maps", new Map(Object.entries({ a: 1, b: 22 })), (it) => it.get("b") > 1, new Map([["b", 2]])],
  ["sets", new Set(["ab", "cd"]), (it) => [...it].join().includes("d"), new Set(["d"])],
  [
    "buffers",
    Buffer.from([1, 200, 3]),
    (it) => it.some((n: number) => n > 127),
    Buffer.from([128]),
  ],
  ["no instance", [1, new Money()], (it) => it.at(-1) instanceof Money, [new Money()]],
  ["a cycle", cyclic, (it) => it.list?.includes(2), { list: [2] }],
])("it cuts %s", (_, value, fails, smallest) => {
  expect(shrunk(value, fails).value).toStrictEqual(smallest);
});

test("it always ends, on a value that still fails, and leaves the first one as it was", () => {
  fc.assert(
    fc.property(fc.jsonValue({ maxDepth: 3 }), fc.nat(30), (value, length) => {
      const before = JSON.stringify(value);
      const fails = (it: unknown) => JSON.stringify(it).length >= Math.min(length, before.length);
      const result = shrunk(value, fails);
      expect([fails(result.value), JSON.stringify(value)]).toEqual([true, before]);
      expect(result.attempts).toBeLessThan(5000);
    }),
    { seed: 1, numRuns: 100 },
  );
});

test("one item in 10,000 takes few attempts, and a budget is kept", () => {
  const items = Array.from({ length: 10_000 }, (_, at) => at === 4711);
  expect(shrunk(items, (it) => it.includes(true)).attempts).toBeLessThan(40);
  expect(shrunk(items, (it) => it.includes(true), 5).attempts).toBe(5);
});

const rows = Array.from({ length: 400 }, (_, id) => ({
  id,
  name: id === 271 ? "Große Straße" : `Row ${id}`,
}));
const letters = {
  value: rows,
  transformShout() {
    for (const row of this.value) row.name = row.name.toUpperCase();
  },
  execute(): number {
    return this.value.reduce((sum, { name }) => sum + name.length, 0);
  },
  check: (baseline: number, output: number) => output === baseline,
};
const sourceOf = async (members: object, shrinkValues = true) =>
  (await examine({ ...letters, ...members }, { shrinkValues })).failures[0]!.source;

test("400 rows come down to one character, but only on request", async () => {
  expect(await sourceOf({})).toBe('[{ name: "ß" }]');
  expect(await sourceOf({}, false)).toContain("more");
});

test("`assume` and a baseline that throws reject a step", async () => {
  function execute(this: typeof letters, context: Context) {
    context.assume(this.value.every(({ id }) => id > 0 || this.value.length > 1));
    if (this.value.some(({ name }) => name.length < 2)) throw new Error("too short");
    return letters.execute.call(this);
  }
  expect(await sourceOf({ execute })).toMatch(/^\[\{ id: 1, name: "(.ß|ß.)" \}\]$/);
});

test("it does not slip to a baseline that is NaN", async () => {
  function execute(this: typeof letters) {
    return this.value.reduce((sum, { id, name }) => sum + id + (name?.length ?? 0), 0);
  }
  function transformShout(this: typeof letters) {
    for (const row of this.value) row.name &&= row.name.toUpperCase();
  }
  expect(await sourceOf({ execute, transformShout })).toBe('[{ id: 0, name: "ß" }]');
});
