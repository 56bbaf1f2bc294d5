import fc from "fast-check";
import { expect, test } from "vitest";
import { examine } from "../testing/examine.js";

const holds = (on: number[], set: number[]) => set.every((index) => on.includes(index));
const named = (set: number[]) => set.map((index) => `transform${index}`);

function subjectOf(count: number, bugs: number[][], seen: number[][]) {
  const transforms = Array.from({ length: count }, (_, index) => [
    `transform${index}`,
    function (this: { value: number[] }) {
      this.value.push(index);
    },
  ]);
  return {
    value: [] as number[],
    ...Object.fromEntries(transforms),
    async execute() {
      seen.push(this.value);
      return bugs.some((bug) => holds(this.value, bug));
    },
    check: (baseline: boolean, output: boolean) => baseline === output,
  };
}

const cases = fc
  .tuple(fc.integer({ min: 6, max: 24 }), fc.integer({ min: 2, max: 4 }))
  .chain(([count, strength]) => {
    const all = [...Array(count).keys()];
    return fc.record({
      count: fc.constant(count),
      strength: fc.constant(strength),
      bugs: fc.array(fc.subarray(all, { minLength: 1, maxLength: strength }), { maxLength: 5 }),
      exclusive: fc.array(fc.subarray(all, { minLength: 2, maxLength: 3 }), { maxLength: 3 }),
      concurrency: fc.constantFrom(1, 4),
    });
  });

test("a covering array leads to every minimal bug within its strength, and to nothing else", async () => {
  await fc.assert(
    fc.asyncProperty(cases, async ({ count, bugs, exclusive, ...settings }) => {
      const isAllowed = (on: number[]) =>
        exclusive.every((list) => list.filter((index) => on.includes(index)).length < 2);
      const minimal = bugs
        .filter(isAllowed)
        .filter((bug) => !bugs.some((part) => part.length < bug.length && holds(bug, part)));

      const seen: number[][] = [];
      const { failures } = await examine(subjectOf(count, bugs, seen), {
        ...settings,
        exclusive: exclusive.map(named),
        allFailures: true,
      });
      expect(failures.map(({ transforms }) => transforms.join()).sort()).toEqual(
        [...new Set(minimal.map((bug) => named(bug).join()))].sort(),
      );
      expect(seen.every(isAllowed)).toBe(true);
    }),
    { seed: 1, numRuns: 60 },
  );
});
