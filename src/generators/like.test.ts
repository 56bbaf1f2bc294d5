import { expect, test } from "vitest";
import type { Context } from "../definition/context.js";
import { randomOf, seeds } from "../transforms/testing/apply.js";
import { like } from "./like.js";

const inputsOf = <Value>(generate: (context: Context) => Value) =>
  seeds(100).map((seed) => generate({ random: randomOf(seed, seed) } as Context));
const distinct = <Item>(items: Item[]) => new Set(items);

test("keeps the shape, and varies lengths and contents", () => {
  const lines = [
    { name: "green tea", count: 2, note: null },
    { name: "mug", count: 1 },
  ];
  const inputs = inputsOf(like({ lines, rate: 0.2, when: new Date(0), none: [] }));
  const made = inputs.flatMap((input) => input.lines);
  expect(distinct(inputs.map((input) => input.lines.length)).size).toBeGreaterThan(4);
  expect(distinct(made.map((line) => Object.keys(line).join()))).toEqual(
    distinct(["name,count", "name,count,note"]),
  );
  expect(made.every(({ count }) => Number.isInteger(count) && count > 0)).toBe(true);
  expect(distinct(made.map(({ name }) => name)).size).toBeGreaterThan(20);
  expect(
    inputs.every(
      ({ rate, when, none }) => rate > 0 && rate <= 1 && when instanceof Date && none.length === 0,
    ),
  ).toBe(true);
});

test("keeps the length of points and rows", () => {
  expect(
    distinct(inputsOf(like([[0, -1]])).flatMap((it) => it.map(({ length }) => length))),
  ).toEqual(distinct([2]));
  const rows = inputsOf(
    like([
      ["tea", 3, true],
      ["mug", 1, false],
    ]),
  ).flat();
  expect(distinct(rows.map((row) => row.map((cell) => typeof cell).join()))).toEqual(
    distinct(["string,number,boolean"]),
  );
});

test("keeps classes", () => {
  class Box {
    constructor(readonly contents: unknown[]) {}
  }
  const contents = [new Set([1]), new Map([["a", 1n]]), Buffer.from([1]), new Float64Array([0.5])];
  for (const box of inputsOf(like(new Box(contents)))) {
    expect([box, ...box.contents].map((it) => it!.constructor)).toEqual([
      Box,
      Set,
      Map,
      Buffer,
      Float64Array,
    ]);
  }
});

test("refuses an example that contains itself", () => {
  const loop: unknown[] = [];
  loop.push({ left: loop, right: loop });
  expect(() => like(loop)).toThrow("contains itself");
});
