import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Rng } from "../inputs/random/rng.js";
import { sequentialJudge } from "./judges.js";

// Where scipy.stats.betabinom.pmf is 1 / risk times scipy.stats.binom.pmf, by SciPy 1.17's brentq.
test.for([
  [0, 57, 0.1, 0.01, 0, 0.10453670167564467],
  [12, 230, 0.1, 0.01, 0.014732536156397979, 0.12358792976754866],
  [13, 40, 0.1, 0.01 / 7, 0.09203069726305733, 0.6442323675926722],
  [450, 500, 0.8, 0.05, 0.8475766302624128, 0.9398827156485031],
  [3, 5000, 0.01, 0.001, 1.028445339285245e-5, 0.0035050187328119434],
])("the interval of %i in %i is SciPy's", ([broken, inputs, limit, risk, low, high]) => {
  expect(sequentialJudge(limit, risk).intervalOf({ broken, inputs })).toEqual({
    low: expect.closeTo(low, 10),
    high: expect.closeTo(high, 10),
  });
});

test("a verdict agrees with its interval, and the inputs that it asks for decide it", () => {
  const shares = fc.integer({ min: 1, max: 999 }).map((it) => it / 1000);
  const agrees = (inputs: number, rate: number, limit: number) => {
    const judge = sequentialJudge(limit, 0.01);
    const count = { inputs, broken: Math.round(inputs * rate) };
    const { low, high } = judge.intervalOf(count);
    const standing = high <= limit ? "within" : low >= limit ? "above" : "undecided";
    expect(judge.standingOf(count)).toBe(standing);
    const total = standing === "undecided" && judge.inputsToDecide(count);
    if (!total) return;
    const after = (all: number) =>
      judge.standingOf({ inputs: all, broken: (count.broken / inputs) * all });
    expect([after(total - 1), after(total) !== "undecided"]).toEqual(["undecided", true]);
  };
  fc.assert(fc.property(fc.integer({ min: 1, max: 500 }), shares, shares, agrees), {
    seed: 1,
    numRuns: 500,
  });
});

test.for([
  [0.1, 0.01],
  [0.01, 0.05],
  [0.7, 0.2],
])("at a true rate of %d, all the ways to a verdict add up to less than %d", ([limit, risk]) => {
  const judge = sequentialJudge(limit, risk);
  // The chance of each count of broken inputs, among the tests that are still going.
  let going = [1];
  for (let inputs = 1; inputs <= 600; inputs++) {
    going = [...going, 0].map((held, broken, earlier) =>
      judge.standingOf({ inputs, broken }) === "undecided"
        ? held * (1 - limit) + (earlier[broken - 1] ?? 0) * limit
        : 0,
    );
  }
  const wrong = 1 - going.reduce((sum, chance) => sum + chance);
  expect(wrong).toBeLessThan(risk);
  expect(wrong).toBeGreaterThan(risk / 4);
});

describe("in 2,000 simulated tests of up to 1,000 inputs, at a limit of 10%", () => {
  function simulate(rate: number, combinations = 1) {
    const judge = sequentialJudge(0.1, 0.01 / combinations);
    const rng = Rng.seeded(`rate ${rate}`);
    const ends = Array.from({ length: 2000 }, () => {
      const count = { inputs: 0, broken: 0 };
      while (count.inputs < 1000 && judge.standingOf(count) === "undecided") {
        count.inputs++;
        if (rng.chance(rate)) count.broken++;
      }
      return { inputs: count.inputs, standing: judge.standingOf(count) };
    });
    return (standing: string, within = 1000) =>
      ends.filter((it) => it.standing === standing && it.inputs <= within).length / ends.length;
  }

  test.for([1, 31])(
    "a low rate passes and a high one fails, in %i combinations",
    (combinations) => {
      expect(simulate(0.03, combinations)("within")).toBeGreaterThanOrEqual(0.99);
      expect(simulate(0.2, combinations)("above")).toBeGreaterThanOrEqual(0.99);
    },
  );

  test("exactly 10% is called within, or above, in at most 1% of them", () => {
    const share = simulate(0.1);
    expect(share("within")).toBeLessThanOrEqual(0.01);
    expect(share("above")).toBeLessThanOrEqual(0.01);
  });

  test("0% is decided within 100 inputs, and 50% within 40", () => {
    expect(simulate(0, 31)("within", 100)).toBe(1);
    expect(simulate(0.5)("above", 40)).toBeGreaterThanOrEqual(0.99);
  });
});
