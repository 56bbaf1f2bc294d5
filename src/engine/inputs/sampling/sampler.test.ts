import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Random } from "../../../definition/context.js";
import type { TestSettings } from "../../../definition/settings/settings.js";
import { blankInput } from "../generated.js";
import { choicesFor, GENERATE } from "../input.js";
import { sampleArbitrary } from "../random/arbitrary.js";
import type { Constants } from "../random/notable.js";
import { createRandom } from "../random/random.js";

const NONE: Constants = { numbers: [], strings: [] };

function inputs<Value>(
  seed: number,
  generate: (random: Random) => Value,
  { constants = NONE, settings = {} as TestSettings, count = 100 } = {},
) {
  const definition = { subject: { generate } };
  const test = {
    seed,
    definition,
    settings,
    environment: { identity: "test", constants: () => constants },
  };
  return Array.from({ length: count }, (_, index) => {
    const source = choicesFor(test, blankInput(index), GENERATE);
    return generate(createRandom(() => source));
  });
}

describe.each([1, 2, 3, 4, 5])("the first hundred inputs of seed %d", (seed) => {
  test("have the ends of the usual integers, in any field", () => {
    const pairs = inputs(seed, ({ int }) => [int(0, 1e10), int(0, 1e10)]);
    const ends = [8, 16, 31, 32].flatMap((bits) => [2 ** bits - 1, 2 ** bits, 2 ** bits + 1]);
    for (const at of [0, 1])
      expect(pairs.map((it) => it[at])).toEqual(expect.arrayContaining(ends));
  });

  test("have -0, tiny and huge floats, where the range does", () => {
    const floats = inputs(seed, ({ float }) => float(-1e300, 1e300));
    expect(floats.some((it) => Object.is(it, -0))).toBe(true);
    expect(floats).toEqual(expect.arrayContaining([Number.MIN_VALUE, 1e-7, 1e21, -1e170]));
    const others = inputs(seed, ({ int, float }) => [float(0, 1), int(-5, 5)]).flat();
    expect(others.some((it) => Object.is(it, -0))).toBe(false);
  });

  test("have notable lengths, up to the longest", () => {
    const lengths = inputs(seed, ({ string }) => string({ max: 600 }).length);
    expect(lengths).toEqual(expect.arrayContaining([0, 255, 256, 257, 599, 600]));
  });

  test("repeat earlier numbers and strings, and come close to them", () => {
    const pairs = inputs(seed, ({ int }) => [int(1e6, 1e9), int(1e6, 1e9)] as const);
    expect(pairs.map(([a, b]) => Math.abs(a - b))).toEqual(expect.arrayContaining([0, 1]));
    const names = inputs(seed, ({ string }) => [string({ min: 5 }), string({ min: 5 })]);
    expect(names.slice(1).some(([a, b]) => a === b)).toBe(true);
  });

  test("have the constants that fit, with their neighbours, whole and inside other text", () => {
    const constants = { numbers: [-5, 70_001, 1234.5], strings: ["BAD", "cab", "a".repeat(30)] };
    const drawn = inputs(
      seed,
      ({ int, string }) => ({ n: int(0, 1e6), text: string({ alphabet: "abcdefghij" }) }),
      { constants },
    );
    const texts = drawn.map((it) => it.text);
    expect(drawn.map((it) => it.n)).toEqual(expect.arrayContaining([70_000, 70_001, 70_002, 1235]));
    expect(texts).toContain("cab");
    expect(texts.some((it) => it !== "cab" && it.includes("cab"))).toBe(true);
    for (const text of texts) expect(text).toMatch(/^[a-j]{0,20}$/);
  });
});

test("the draws for a failure rate are uniform from the first input on", () => {
  const options = { settings: { maxFailureRate: 0.1 }, constants: { numbers: [77], strings: [] } };
  const drawn = Array.from({ length: 200 }, (_, seed) =>
    inputs(seed, ({ int, string }) => [int(0, 1e9), string({ max: 9 }).length], {
      ...options,
      count: 10,
    }),
  ).flat();
  expect(new Set(drawn.map(([n]) => n)).size).toBe(2000);
  for (let tenth = 0; tenth < 10; tenth++) {
    expect(drawn.filter(([n]) => Math.floor(n! / 1e8) === tenth).length / 2000).toBeCloseTo(0.1, 1);
    expect(drawn.filter(([, length]) => length === tenth).length / 2000).toBeCloseTo(0.1, 1);
  }
});

test("the recipe of an arbitrary gives the sample that it gave in the first release", () => {
  const arbitrary = fc.tuple(fc.integer(), fc.double({ noNaN: true }), fc.boolean());
  expect(sampleArbitrary(arbitrary, "7 a.meta.ts a generated 42 generate", 42).value).toEqual([
    -1989690193,
    1.1854072704380693e294,
    false,
  ]);
});
