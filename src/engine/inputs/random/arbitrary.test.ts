import fc4 from "fast-check";
import fc3 from "fast-check-3";
import { describe, expect, test } from "vitest";
import { isArbitrary, sampleArbitrary, type Arbitrary, type Sample } from "./arbitrary.js";

const samples = (arbitrary: Arbitrary, key = "key") =>
  Array.from({ length: 100 }, (_, size) => sampleArbitrary(arbitrary, key, size));
const values = <Value>(arbitrary: Arbitrary<Value>, key?: string) =>
  samples(arbitrary, key).map((sample) => sample.value as Value);

function minimum<Value>(arbitrary: Arbitrary<Value>, fails: (value: Value) => boolean): unknown {
  const descend = (candidates: Iterable<Sample>, best?: Sample): unknown => {
    for (const sample of candidates) {
      if (fails(sample.value as Value)) return descend(sample.shrinks(), sample);
    }
    return best?.value;
  };
  return descend(samples(arbitrary));
}

describe.each([
  [3, fc3 as unknown as typeof fc4],
  [4, fc4],
])("fast-check %i", (_, fc) => {
  test("is recognised", () => {
    expect(isArbitrary(fc.string().map((text) => text.length))).toBe(true);
    expect(isArbitrary(fc.property(fc.nat(), () => true))).toBe(false);
  });

  test("samples depend on the key and the size alone", () => {
    expect(values(fc.json())).toEqual(values(fc.json()));
    expect(values(fc.json(), "other")).not.toEqual(values(fc.json()));
  });

  test("gives small values as well as large ones", () => {
    const magnitudes = values(fc.integer()).map(Math.abs);
    expect(magnitudes.filter((value) => value < 100).length).toBeGreaterThan(10);
    expect(magnitudes.filter((value) => value > 1e6).length).toBeGreaterThan(50);
  });

  test("draws 64-bit values across their range", () => {
    const doubles = values(fc.double({ min: -2, max: 1e10, noNaN: true }));
    expect(doubles.every((value) => value >= -2 && value <= 1e10)).toBe(true);
    expect(new Set(doubles.map(Math.sign))).toContain(-1);
    expect(new Set(doubles).size).toBeGreaterThan(70);
    expect(minimum(fc.bigInt(), (value) => value > 2n ** 70n)).toBe(2n ** 70n + 1n);
  });

  test("shrinks through map, filter and chain", () => {
    const doubled = fc
      .nat()
      .map((value) => 2 * value)
      .filter((value) => value !== 4);
    expect(minimum(fc.array(doubled), (list) => list.some((value) => value > 99))).toEqual([100]);
    const pair = fc.nat(9).chain((first) => fc.tuple(fc.constant(first), fc.nat(1000)));
    expect(minimum(pair, ([, second]) => second >= 5)).toEqual([expect.any(Number), 5]);
  });

  test("gives a stateful value afresh on each read", () => {
    const sample = sampleArbitrary(fc.infiniteStream(fc.nat()), "key", 50);
    const first = () => (sample.value as Iterator<number>).next().value;
    expect(first()).toBe(first());
  });
});

test.each([null, undefined, 1, () => 1, { generate() {} }])("%s is no arbitrary", (value) => {
  expect(isArbitrary(value)).toBe(false);
});
