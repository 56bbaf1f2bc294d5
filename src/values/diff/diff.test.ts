import fc from "fast-check";
import { expect, test } from "vitest";
import { diffValues } from "./diff.js";

const rows = (length: number) => Array.from({ length }, (_, id) => ({ id, name: `row ${id}` }));

test("adds nothing to equal values, or to two short ones", () => {
  expect(diffValues({ a: [1] }, { a: [1] })).toBeUndefined();
  expect(diffValues(1, 2)).toBeUndefined();
  expect(diffValues("cat", "dog")).toBeUndefined();
});

test("one edit in 100,000 rows is one difference", () => {
  const expected = rows(100_000);
  const differencesFrom = (actual: unknown) => diffValues(expected, actual)?.differences;
  expect(differencesFrom(rows(100_000).with(4711, { id: 4711, name: "x" }))).toEqual([
    { path: "[4711].name", expected: '"row 4711"', actual: '"x"' },
  ]);
  expect(differencesFrom(expected.toSpliced(4711, 1))).toEqual([
    { path: "[4711]", expected: '{ id: 4711, name: "row 4711" }' },
  ]);
  expect(differencesFrom(expected.toSpliced(0, 0, { id: -1, name: "" }))).toEqual([
    { path: "[0]", actual: '{ id: -1, name: "" }' },
  ]);
});

test("separate edits do not shift what lies between them", () => {
  const numbers = Array.from({ length: 100 }, (_, at) => at);
  expect(diffValues(numbers, numbers.with(90, -2).toSpliced(50, 1).toSpliced(10, 0, -1))).toEqual({
    differences: [
      { path: "[10]", actual: "-1" },
      { path: "[50]", expected: "50" },
      { path: "[90]", expected: "90", actual: "-2" },
    ],
    more: 0,
  });
});

test("finds a difference exactly when two lists differ, and accounts for their lengths", () => {
  const list = fc.array(fc.nat(2), { maxLength: 6 });
  const property = fc.property(list, list, (a, b) => {
    const diff = diffValues(a, b);
    expect(diff === undefined).toBe(a.join() === b.join());
    if (diff?.more !== 0) return;
    const count = (side: string) => diff.differences.filter((found) => side in found).length;
    expect(count("actual") - count("expected")).toBe(b.length - a.length);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("counts the differences that it leaves out", () => {
  const diff = diffValues(new Uint8Array(1000), new Uint8Array(1000).fill(1));
  expect([diff?.differences.length, diff?.more]).toEqual([6, 994]);
});

test("writes paths as JavaScript would", () => {
  const make = (n: number) => ({
    "a b": new Map([["k", { n }]]),
    set: new Set([n]),
    [`only${n}`]: undefined,
  });
  expect(diffValues(make(1), make(2))?.differences).toEqual([
    { path: '["a b"].get("k").n', expected: "1", actual: "2" },
    { path: ".set[0]", expected: "1" },
    { path: ".set[0]", actual: "2" },
    { path: ".only1", expected: "undefined" },
    { path: ".only2", actual: "undefined" },
  ]);
});

test("shortens the path into a very deep value", () => {
  const nest = (leaf: unknown) => Array.from({ length: 15_000 }).reduce((inner) => [inner], leaf);
  const ends = "[0]".repeat(8);
  expect(diffValues(nest(1), nest(2))?.differences).toEqual([
    { path: `${ends} … 14,984 levels … ${ends}`, expected: "1", actual: "2" },
  ]);
});

test("shows a window on long strings", () => {
  const padding = "-".repeat(5000);
  const window = (letter: string) => `…"${"-".repeat(24)}${letter}${"-".repeat(45)}"…`;
  expect(diffValues(`${padding}a${padding}`, `${padding}b${padding}`)?.differences).toEqual([
    {
      path: "",
      expected: window("a"),
      actual: window("b"),
      hint: "first difference at offset 5,000",
    },
  ]);
});

test.each([
  ["a\nbc\nd", "a\nbx\nd", "line 2, column 2"],
  ["a", "a ", "trailing space"],
  ["a\nb", "a \t\nb", "trailing space"],
  ["a", "a\r", "carriage return"],
  ["a", "a\f", "white space"],
  ["a\nb", "a\rb", "(CR and LF)"],
  ["a\nb", "a\r\nb", "CRLF"],
  [`${"a\n".repeat(1e6)}bc`, `${"a\n".repeat(1e6)}bd`, "line 1,000,001, column 2"],
  ["a", "a\n", "final newline"],
  ["a", "\ufeffa", "BOM"],
  ["é", "e\u0301", "NFD"],
  ["ab", "a\u200bb", "invisible"],
  ["a", "\u0430", "U+0061 became U+0430"],
  [0, -0, "-0"],
  [rows(50), rows(50).reverse(), "same items in another order"],
  [{}, Object.create(null), "classes differ"],
  [() => 1, () => 1, "identity"],
])("names hard-to-see difference %#", (expected, actual, hint) => {
  expect(diffValues(expected, actual)?.differences).toMatchObject([
    { hint: expect.stringContaining(hint) },
  ]);
});

test("survives a getter that throws", () => {
  const broken = Object.defineProperty({}, "a", { get: () => JSON.parse("{"), enumerable: true });
  expect(diffValues(broken, { a: 1 })).toBeUndefined();
});
