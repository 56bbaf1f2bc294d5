import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { escapeControls, escapeControlsInLines, quote } from "./escape.js";
import { printLine, printValue } from "./print.js";

class Account {
  #balance = 1;
  owner = "Ada";
  canPay() {
    return this.#balance > 0;
  }
}

test.each([
  [
    { a: [1, -0, 2n], "b c": null, [Symbol("s")]: undefined },
    '{ a: [1, -0, 2n], "b c": null, [Symbol(s)]: undefined }',
  ],
  [new Map([[{ a: 1 }, new Set(["x"])]]), 'Map(1) { { a: 1 } => Set(1) { "x" } }'],
  [[new Date(0), new Date(NaN), /a/g], "[Date(1970-01-01T00:00:00.000Z), Date(invalid), /a/g]"],
  [new TypeError("no", { cause: 1 }), 'TypeError("no") { cause: 1 }'],
  [Object.assign([], { 1: "a", extra: true }), '[<empty>, "a", extra: true]'],
  [
    [Buffer.from("hi"), Object.create(null), Math.max],
    "[Buffer(2) [104, 105], [null prototype] {}, [Function max]]",
  ],
  [new Account(), 'Account { owner: "Ada", <hidden state> }'],
  [
    { "\u200b": "\ufeffe\u0301\u00a0\ud800\u202e\x1b\r\n" },
    String.raw`{ "\u200b": "\ufeffe\u0301\u00a0\ud800\u202e\u001b\r\n" }`,
  ],
  ["é 日本 हिन्दी 🙂", '"é 日本 हिन्दी 🙂"'],
  ["が".normalize("NFD"), String.raw`"か\u3099"`],
])("prints example %#", (value, expected) => {
  expect(printValue(value)).toBe(expected);
});

test("breaks a long value into lines", () => {
  const text = `${"a".repeat(60)}\n${"b".repeat(60)}`;
  expect(printValue({ id: 1, text }).split("\n")).toEqual([
    "{",
    "  id: 1,",
    `  text: "${"a".repeat(60)}\\n" +`,
    `    "${"b".repeat(60)}",`,
    "}",
  ]);
});

test("says what it left out", () => {
  expect(printValue(Array.from({ length: 100_000 }, (_, id) => ({ id })))).toContain(
    "{ id: 16 },\n  … 99,983 more\n]",
  );
  expect(printLine("x".repeat(5000), 50)).toBe(`"${"x".repeat(25)}"… 4,975 more characters`);
});

test("runs none of an ordinary object's code", () => {
  let calls = 0;
  const count = () => calls++;
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const prototype = Object.defineProperty(
    { toString: count, [inspect.custom]: count },
    Symbol.toStringTag,
    { get: count },
  );
  const value = Object.create(prototype, { lazy: { get: count, enumerable: true } });
  Object.assign(value, { proxy, self: value });
  expect(printValue(value)).toBe(
    "{ lazy: [Getter], proxy: Proxy { <hidden state> }, self: [Circular] }",
  );
  expect(calls).toBe(0);
});

function expectBounded(value: unknown) {
  const lines = printValue(value).split("\n");
  expect(lines.length).toBeLessThanOrEqual(20);
  expect(
    lines.filter((line) => line.length > 100 || /\p{Cc}|\p{Cs}|unprintable/u.test(line)),
  ).toEqual([]);
  expect(printLine(value, 40).length).toBeLessThanOrEqual(40);
}

test("stays within 20 lines of 100 columns", () => {
  const text = fc.string({ unit: "binary", maxLength: 200, size: "max" });
  const anything = fc.anything({
    key: text,
    values: [text, fc.double()],
    maxKeys: 8,
    maxDepth: 3,
    withMap: true,
    withSet: true,
    withTypedArray: true,
  });
  fc.assert(fc.property(anything, expectBounded), { seed: 1, numRuns: 200 });
});

test("copes with values that are deep, exponential or vast", () => {
  let deep: unknown = 1;
  let doubling: unknown = 1;
  for (let level = 0; level < 100_000; level++) {
    deep = level % 2 ? [deep] : new Map([[deep, deep]]);
    doubling = { left: doubling, right: doubling };
  }
  const vast = Object.assign([], { length: 2 ** 32 - 1 });
  [deep, doubling, vast, new Error("x".repeat(5000))].forEach(expectBounded);
});

test("a quoted string reads back as itself", () => {
  const property = fc.property(fc.string({ unit: "binary" }), (text) => {
    const json = quote(text).replace(/\\\\|\\u\{(\w+)\}/g, (all, hex) =>
      hex ? String.fromCodePoint(parseInt(hex, 16)) : all,
    );
    expect(JSON.parse(json)).toBe(text);
  });
  fc.assert(property, { seed: 1 });
});

test("controls are escaped, and ordinary text is not", () => {
  const text = 'é🙂"\\ \n\t\r\x1b\x85\u202e\u2028\udc00';
  expect(escapeControls(text)).toBe('é🙂"\\ \\n\\t\\r\\u001b\\u0085\\u202e\\u2028\\udc00');
  expect(escapeControlsInLines("a\n\tb\r")).toBe("a\n\tb\\r");
});
