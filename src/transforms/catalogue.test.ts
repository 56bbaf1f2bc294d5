import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as stock from "./index.js";
import { apply, randomOf, seeds } from "./testing/apply.js";

const evaluate = (cell: string) =>
  // oxlint-disable-next-line typescript/no-implied-eval -- The cells are JavaScript.
  new Function(...Object.keys(stock), `return ${cell.slice(1, -1) || undefined}`)(
    ...Object.values(stock),
  );

const ROWS = readFileSync(new URL("../../docs/transforms.md", import.meta.url), "utf8")
  .split("\n## Types")[0]!
  .match(/^\| `.*/gm)!
  .map((row) => row.split("|").map((cell) => cell.trim()))
  .map(([, call, , before, after, returns]) => ({
    call: call!,
    before: before!,
    after: after!,
    returns: returns!,
  }));

test("the catalogue has every transform", () => {
  const { lists, numbers, objects, text, prose, points, respell } = stock;
  const names = Object.entries({ lists, numbers, objects, text, prose, points }).flatMap(
    ([group, makers]) => Object.keys(makers).map((name) => `${group}.${name}(`),
  );
  const dialect = { bom: true, blankLines: true, comment: "#" };
  const sets = { ...respell.json(), ...respell.csv(dialect), ...respell.url({ escapes: true }) };
  const isListed = (name: string) => ROWS.some(({ call }) => call.includes(name));
  expect([...names, ...Object.keys(sets)].filter((name) => !isListed(name))).toEqual([]);
});

test.each(ROWS)("$call does as the catalogue shows", ({ call, before, after, returns }) => {
  const transform = evaluate(call);
  const least = apply(transform, evaluate(before));
  // As JSON, since the order of keys counts.
  expect(JSON.stringify(least.value)).toBe(JSON.stringify(evaluate(after)));
  expect(least.returned).toEqual(evaluate(returns));

  const others = seeds(30).map((seed) => apply(transform, evaluate(before), randomOf(seed)).value);
  expect(others.map((it) => JSON.stringify(it))).not.toContain(JSON.stringify(evaluate(before)));
  expect(() => apply(transform, true)).toThrow(/(wants .*, but value|: value) is true/);
});
