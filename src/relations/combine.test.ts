import { expect, test } from "vitest";
import { explainRejection } from "../values/diff/rejection.js";
import { allOf, atMost, by, ignoring, sameItems, subset } from "./index.js";

test("by compares after normalising, and says what it compared", () => {
  const noLonger = by((text: string) => text.length, atMost);
  expect(by((text: string) => text.trim())(" a", "a ")).toBe(true);
  expect([noLonger("ab", "c"), noLonger("ab", "cde")]).toEqual([true, false]);
  expect(explainRejection()?.summary).toMatch(/^atMost: .* \(by compared 2 with 3\)$/);
});

test("ignoring leaves out its paths, and changes neither output", () => {
  const baseline = { id: 1, rows: [{ time: 1, n: 1 }] };
  const relation = ignoring(["id", "rows.*.time"]);
  expect(relation(baseline, { rows: [{ time: 2, n: 1 }] })).toBe(true);
  expect(relation(baseline, { id: 2, rows: [{ time: 2, n: 2 }] })).toBe(false);
  expect(explainRejection()?.diff?.differences).toEqual([
    { path: ".rows[0].n", expected: "1", actual: "2" },
  ]);
  expect(baseline).toEqual({ id: 1, rows: [{ time: 1, n: 1 }] });
  expect(
    ignoring("*.id", sameItems)([{ id: 1, n: 1 }, { n: 2 }], [{ n: 2 }, { id: 3, n: 1 }]),
  ).toBe(true);
});

test("allOf is explained by the first relation that fails", () => {
  const relation = allOf<number[]>(
    subset,
    (baseline, output) => !sameItems(baseline, output) && output.length > 0,
  );
  expect([relation([1, 2], [1]), relation([1, 2], [3])]).toEqual([true, false]);
  expect(explainRejection()?.summary).toMatch(/^subset: .* \(allOf, relation 1 of 2\)$/);
});

test.each<[() => unknown, string]>([
  [() => allOf((async () => true) as never)(1, 1), "must return true or false"],
  [() => by(() => {})(1, 2), "Is a `return` missing?"],
  [() => Reflect.apply(allOf, null, []), "allOf makes a relation"],
  [() => Reflect.apply(by, null, [1, 2]), "by makes a relation"],
  [() => ignoring([]), "ignoring takes paths"],
])("a relation that could not fail is refused (%#)", (call, message) => {
  expect(call).toThrow(message);
});
