import { expect, test } from "vitest";
import type { Context, Random } from "../../../definition/context.js";
import { randomOf, seeds } from "../../../transforms/testing/apply.js";
import { examine } from "../../testing/examine.js";

const samples = <Value>(make: (random: Random) => Value, count = 300) =>
  seeds(count).map((seed) => make(randomOf(seed, seed)));

test("weighted follows its weights, and never takes one of 0", () => {
  const drawn = samples((r) => r.weighted([0, () => "a"], [1, () => "b"], [9, () => "c"]), 2000);
  expect(drawn).not.toContain("a");
  expect(drawn.filter((it) => it === "b").length / 2000).toBeCloseTo(0.1, 1);
});

test("recursive reaches its depth and no further", () => {
  const depthOf = (r: Random) =>
    r.recursive(
      () => 0,
      (child) => 1 + Math.max(child(), child()),
      { maxDepth: 4 },
    );
  expect(new Set(samples(depthOf))).toEqual(new Set([0, 1, 2, 3, 4]));
});

test("text is well formed, has astral and combining characters, and counts code points", () => {
  const texts = samples((r) => r.text({ min: 2, max: 3 }));
  expect(texts.filter((text) => !/^\P{Surrogate}{2,3}$/u.test(text))).toEqual([]);
  expect(texts.join("")).toMatch(/\p{M}/u);
  expect(texts.join("")).toMatch(/[\u{10000}-\u{10ffff}]/u);
});

test("date and bigint stay within their bounds, and reach them", () => {
  const [from, to] = [new Date("1969-12-30T12:00Z"), new Date("1970-01-02T01:00Z")];
  const times = samples((r) => +r.date(from, to));
  expect([Math.min(...times), Math.max(...times)]).toEqual([+from, +to]);
  for (const [min, max] of [
    [-5n, 5n],
    [10n ** 30n, 10n ** 30n + 3n],
    [-(10n ** 40n), 7n],
  ] as const) {
    const sorted = samples((r) => r.bigint(min, max)).sort((a, b) => Number(a - b));
    expect([sorted[0], sorted.at(-1)]).toEqual([min, max]);
  }
});

test("json survives JSON", () => {
  const values = samples((r) => r.json());
  expect(JSON.parse(JSON.stringify(values))).toEqual(values);
});

test.each<[string, (random: Random) => unknown, (value: never) => boolean, string]>([
  ["oneOf", (r) => r.oneOf(r.bool, r.string, () => r.int(0, 99)), (n: number) => n > 9, "10"],
  ["text", (r) => r.text(), (text: string) => /[^\0-\uffff]/u.test(text), '"😀"'],
  ["bigint", (r) => r.bigint(), (n: bigint) => n > 2n ** 60n, `${2n ** 60n + 1n}n`],
  [
    "date",
    (r) => r.date(),
    (date: Date) => date.getUTCFullYear() > 1999,
    "2000-01-01T00:00:00.000Z",
  ],
  ["json", (r) => r.json(), (json: unknown) => JSON.stringify(json).includes("[true"), "[true]"],
])("%s shrinks", async (_, make, isBad, simplest) => {
  const outcome = await examine(
    {
      generate: ({ random }: Context) => make(random),
      transformNothing() {},
      execute(this: { value: never }) {
        return isBad(this.value);
      },
      check: (bad: boolean) => !bad,
    },
    { runs: 2000 },
  );
  expect(outcome.failures[0]?.source).toContain(simplest);
  expect(outcome.failures[0]!.source!.length).toBeLessThan(simplest.length + 13);
});

test.each<[(random: Record<string, Function>) => unknown, string]>([
  [(r) => r.oneOf(1, 2), "random.oneOf got 1. Pass functions"],
  [(r) => r.oneOf(), "random.oneOf got nothing"],
  [(r) => r.weighted(r.bool), "random.weighted takes pairs"],
  [(r) => r.weighted([-1, r.bool]), "random.weighted got the weights -1"],
  [(r) => r.json({ maxDepth: -1 }), "random.json got -1 as its depth"],
  [(r) => r.date(5), "Pass two valid Dates"],
  [(r) => r.bigint(1, 2), "Pass two bigints"],
])("refuses bad arguments (%#)", (call, message) => {
  expect(() => call(randomOf())).toThrow(message);
});
