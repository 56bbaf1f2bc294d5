import { describe, expect, test } from "vitest";
import { Rng } from "../../inputs/random/rng.js";
import { STRENGTH_4_PRIMES } from "./constructions.js";
import type { Strength } from "./constructions.js";
import { coveringArray, MAX_TRANSFORMS_AT_STRENGTH_4 } from "./covering-array.js";

/** Visits every setting of every `strength` transforms, and returns one that no row shows. */
function findGap(rows: number[][], count: number, strength: number, forbidden: number[][] = []) {
  const withBaseline = [[], ...rows];
  const words = Math.ceil(withBaseline.length / 32);
  // For each transform, off and then on: the rows that have it so, as bits.
  const having = Array.from({ length: 2 * count }, () => new Int32Array(words));
  withBaseline.forEach((row, at) => {
    for (let transform = 0; transform < count; transform++) {
      having[2 * transform + Number(row.includes(transform))]![at >> 5]! |= 1 << (at & 31);
    }
  });
  const matching = Array.from({ length: strength + 1 }, () => new Int32Array(words).fill(-1));
  const setting = Array<number>(strength).fill(-1);
  const isForbidden = (depth: number) =>
    forbidden.some((set) => set.every((it) => setting.slice(0, depth + 1).includes(2 * it + 1)));

  function search(depth: number, from: number): boolean {
    const before = matching[depth]!;
    const after = matching[depth + 1]!;
    for (let choice = from; choice < 2 * count; choice++) {
      const rowsOfChoice = having[choice]!;
      let any = 0;
      for (let word = 0; word < words; word++)
        any |= after[word] = before[word]! & rowsOfChoice[word]!;
      setting[depth] = choice;
      if (any === 0 && !isForbidden(depth)) return true;
      if (any !== 0 && depth + 1 < strength && search(depth + 1, (choice | 1) + 1)) return true;
    }
    return false;
  }
  return search(0, 0) ? setting.map((it) => `${it >> 1} ${it & 1 ? "on" : "off"}`) : undefined;
}

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

test("the brute force notices a missing row", () => {
  const rows = coveringArray(10, 2);
  for (const at of rows.keys()) expect(findGap(rows.toSpliced(at, 1), 10, 2)).toBeDefined();
});

describe("with the baseline, the rows show every setting", () => {
  test.each<[Strength, number[]]>([
    [2, [...upTo(130), 300]],
    [3, [...upTo(50), 60, 88, 89, 100, 177]],
    [4, upTo(33)],
  ])("at strength %i", (strength, counts) => {
    for (const count of counts) {
      const gap = findGap(coveringArray(count, strength), count, strength);
      expect(gap, `${count} transforms`).toBeUndefined();
    }
  });

  // Fewer transforms only leave columns out, so the widest use of each prime covers the others.
  test.each(STRENGTH_4_PRIMES)("at strength 4, with the prime %i", (prime) => {
    const count = Math.min(prime, MAX_TRANSFORMS_AT_STRENGTH_4);
    const rows = coveringArray(count, 4);
    expect(rows).toHaveLength(prime - 1);
    expect(findGap(rows, count, 4)).toBeUndefined();
  });
});

test.each<[Strength, number[]]>([
  [2, [6, 8, 8, 9, 10]],
  [3, [12, 18, 25, 33, 42]],
  [4, [24, 40, 64, 67, 101]],
])("the rows at strength %i for 10 to 100 transforms, counting the baseline", (strength, rows) => {
  const counted = [10, 20, 30, 50, 100].map((count) => coveringArray(count, strength).length + 1);
  expect(counted).toEqual(rows);
});

test.each<Strength>([2, 3, 4])("strength %i loses only what is forbidden", (strength) => {
  const rng = Rng.seeded(`forbidden ${strength}`);
  for (let round = 0; round < 150; round++) {
    const count = rng.int(1, strength === 4 ? 13 : 25);
    const forbidden = upTo(rng.int(1, 12)).map(() =>
      upTo(rng.pick([1, 2, 2, 2, 2, 3, 3, 5])).map(() => rng.int(0, count - 1)),
    );
    const rows = coveringArray(count, strength, forbidden);
    const label = JSON.stringify({ count, forbidden });
    const isAllowed = (row: number[]) =>
      !forbidden.some((set) => set.every((it) => row.includes(it)));
    expect(rows.every(isAllowed), label).toBe(true);
    expect(findGap(rows, count, strength, forbidden), label).toBeUndefined();
  }
});

test("many transforms in exclusive groups are covered", () => {
  const forbidden = upTo(20).flatMap((group) => {
    const first = 3 * (group - 1);
    return [
      [first, first + 1],
      [first, first + 2],
      [first + 1, first + 2],
    ];
  });
  expect(findGap(coveringArray(60, 3, forbidden), 60, 3, forbidden)).toBeUndefined();
});

test("strength 4 refuses more transforms than its limit", () => {
  expect(() => coveringArray(MAX_TRANSFORMS_AT_STRENGTH_4 + 1, 4)).toThrow("Use strength 3");
});
