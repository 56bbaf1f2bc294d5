import { describe, expect, test } from "vitest";
import { Rng } from "../engine/inputs/random/rng.js";
import { explainRejection } from "../values/diff/rejection.js";
import { sameDistribution } from "./same-distribution.js";
import { chiSquaredTail, compareCategories } from "./two-samples/chi-squared.js";
import { compareNumbers } from "./two-samples/kolmogorov-smirnov.js";

const listOf = <Item>(length: number, make: (index: number) => Item) =>
  Array.from({ length }, (_, index) => make(index));
const spread = (length: number, step: number, shift = 0) =>
  listOf(length, (index) => (((index + 1) * step) % 1009) + shift);
const withCounts = (counts: number[]) =>
  counts.flatMap((count, at) => listOf(count, () => `c${at}`));

describe("p-values are those of scipy.stats 1.17", () => {
  // ks_2samp(method="exact"), and for the last two kstwobign.sf.
  test.for([
    [30, 30, 300.5, 0.034580084963334506],
    [40, 75, 150.5, 0.017384519725942384],
    [100, 100, 0.5, 0.8154147124661313],
    [500, 500, 120.5, 0.00042124348957333854],
    [200, 300, 600.5, 6.810439192418208e-43],
    [1000, 1000, 80.5, 0.0012274053371617675],
    [600, 900, 40.5, 0.5423369245108642],
  ])("for %i and %i numbers", ([m, n, shift, p]) => {
    expect(compareNumbers(spread(m, 37), spread(n, 101, shift)).p / p).toBeCloseTo(1, 9);
  });

  test("for numbers with ties, by permutation_test", () => {
    const { p } = compareNumbers([1, 1, 1, 2, 2, 2, 3], [2, 3, 3, 3, 4, 4, 4, 4]);
    expect(p).toBeCloseTo(0.010101010101010102, 12);
  });

  // chi2_contingency(correction=False). In the last, the three rare categories count as one.
  test.for([
    { a: [50, 50], b: [65, 35], p: 0.03190525523659659 },
    { a: [100, 120, 80, 95], b: [60, 30, 70, 41], p: 1.112166015084331e-5 },
    { a: [400, 300, 300], b: [200, 400, 400], p: 2.0859811786258205e-21 },
    { a: [50, 44, 1, 2, 3], b: [30, 62, 4, 3, 1], p: 0.015434360871158707 },
  ])("for the categories $a and $b", ({ a, b, p }) => {
    expect(compareCategories(withCounts(a), withCounts(b)).p / p).toBeCloseTo(1, 9);
  });

  test.for([
    [0.001, 1, 0.9747728793699604],
    [2.9, 1, 0.08857955257977622],
    [3.841, 1, 0.050013683763956804],
    [200, 1, 2.0884875837625688e-45],
    [18.307, 10, 0.05000058909139812],
    [950, 1000, 0.8691240657456883],
    [1003, 1000, 0.4673554876058688],
    [1300, 1000, 3.8897364994868366e-10],
  ])("for chi2.sf(%d, %i)", ([statistic, degrees, p]) => {
    expect(chiSquaredTail(statistic, degrees) / p).toBeCloseTo(1, 9);
  });
});

test.for(
  Object.entries({
    fractions: (rng: Rng) => rng.fraction(),
    dice: (rng: Rng) => rng.int(1, 6),
    words: (rng: Rng) => `w${Math.floor(-Math.log2(1 - rng.fraction()))}`,
  }),
)("samples of %s from one source are rejected at about alpha or less", ([name, draw]) => {
  const rng = Rng.seeded(name);
  const relation = sameDistribution({ alpha: 0.05 });
  const holds = listOf(1000, () =>
    relation(
      listOf(100, () => draw(rng)),
      listOf(150, () => draw(rng)),
    ),
  );
  const alarms = holds.filter((it) => !it).length;
  expect(alarms).toBeGreaterThan(20);
  expect(alarms).toBeLessThan(70);
});

describe("sameDistribution", () => {
  const relation = sameDistribution({ alpha: 0.01 });

  test("says where two samples differ most", () => {
    expect(
      relation(
        listOf(100, (it) => it),
        Float64Array.from(listOf(100, (it) => it + 40)),
      ),
    ).toBe(false);
    expect(explainRejection()!.summary).toMatch(
      /^sameDistribution: the share of numbers up to 39 is 40% in the baseline and 0% in the output; p = [\d.]+e-7, and alpha is 0.01$/,
    );
    expect(relation(withCounts([100, 100, 100]), withCounts([70, 170, 60]))).toBe(false);
    expect(explainRejection()!.summary).toContain('"c1" is 33.3% in the baseline and 56.7% in');
  });

  test("accepts constant samples, infinities and a stray category", () => {
    expect(relation(withCounts([30]), withCounts([40]))).toBe(true);
    expect(relation(withCounts([99, 1]), withCounts([100]))).toBe(true);
    const extremes = listOf(30, (it) => (it % 2 ? Infinity : -Infinity));
    expect(relation(extremes, extremes)).toBe(true);
  });

  test.for([
    { sample: spread(21, 37), error: /has 21 items, a sample too small to tell.*at least 22/ },
    { sample: [], error: /has 0 items/ },
    { sample: listOf(100, String), error: /too small to tell 100 categories apart/ },
    { sample: 7, error: /the baseline is 7. Return a sample/ },
    { sample: [1, NaN], error: /item 1 is NaN/ },
    { sample: [{}], error: /item 0 is \{\}/ },
  ])("refuses a sample with $error", ({ sample, error }) => {
    expect(() => relation(sample, sample)).toThrow(error);
  });

  test.for([[{ alpha: 0 }], [{ alpha: "0.01" }], [{ alfa: 0.01 }], [0.01], [[1], [2]]])(
    "refuses the options %j",
    (options) => {
      expect(() => Reflect.apply(sameDistribution, undefined, options)).toThrow(
        /^sameDistribution/,
      );
    },
  );
});
