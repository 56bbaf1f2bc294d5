import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeValue } from "../../values/tagged/decode.js";
import { encodeValue } from "../../values/tagged/encode.js";
import { layOut } from "./layout.js";
import { TYPED_ARRAYS } from "../../values/tagged/tags.js";

function roundTrip(value: unknown) {
  const bytes = Buffer.from(layOut(encodeValue(value)!));
  return decodeValue(JSON.parse(bytes.toString()));
}

const bare = (fields: object) => Object.assign(Object.create(null), fields);

describe("comes back as it was", () => {
  test.each<[string, unknown]>([
    ["special numbers", [NaN, -0, 0, Infinity, -Infinity, 5e-324, 1e21]],
    ["undefined", [undefined, { key: undefined }, null]],
    ["bigints", [0n, -(2n ** 80n)]],
    ["a Map with object keys", new Map<unknown, unknown>([[{ a: 1 }, new Set([NaN, [1]])]])],
    ["dates", [new Date(0), new Date(-8.64e15), new Date(NaN)]],
    ["regular expressions", [/a\/b\n/giu, new RegExp("")]],
    ["typed arrays", TYPED_ARRAYS.map((type) => new type(2))],
    ["special floats", [Float32Array.of(0.1, NaN, -0), BigInt64Array.of(-5n)]],
    ["pooled Buffers", [Buffer.from("hé"), Buffer.from("ho"), Buffer.alloc(0)]],
    ["holes", [Object.assign([], { 1: undefined, 4: 2, length: 9 }), Array(3)]],
    ["lone surrogates", { "\ud800": "a\udfffb" }],
    ["keys that look like tags", [{ $undefined: true }, { $$map: 1, $: 2 }, [{ $holes: 2 }]]],
  ])("%s", (_, value) => {
    expect(roundTrip(value)).toStrictEqual(value);
  });

  test("a null prototype", () => {
    const back = roundTrip(bare({ $set: 1 }));
    expect([Object.getPrototypeOf(back), { ...back! }]).toEqual([null, { $set: 1 }]);
  });

  test("a __proto__ key stays a key", () => {
    const back = roundTrip(JSON.parse('{ "__proto__": { "admin": true } }')) as object;
    expect(Object.getPrototypeOf(back)).toBe(Object.prototype);
    expect(Object.entries(back)).toEqual([["__proto__", { admin: true }]]);
  });

  test("a huge sparse array takes a few bytes", () => {
    expect(encodeValue(Object.assign([], { 1e9: 1 }))).toEqual([{ $holes: 1e9 }, 1]);
  });

  test("anything that fast-check makes of these", () => {
    const anything = fc.anything({
      stringUnit: "binary",
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withNullPrototype: true,
      withSparseArray: true,
      withTypedArray: true,
      maxDepth: 3,
    });
    fc.assert(
      fc.property(anything, (value) => {
        expect(fc.stringify(roundTrip(value))).toBe(fc.stringify(value));
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe("is refused, since it would not come back", () => {
  const shared = {};
  const cycle: unknown[] = [];
  cycle.push(cycle);
  const bytes = Buffer.alloc(4);
  test.each<[string, unknown]>([
    ["a class instance", new (class Point {})()],
    ["a subclass", new (class List extends Array {})()],
    ["a shared reference", [shared, shared]],
    ["a cycle", cycle],
    ["a function", { run() {} }],
    ["a symbol", Symbol("s")],
    ["a symbol key", { [Symbol("s")]: 1 }],
    ["a getter", Object.defineProperty({}, "a", { get: () => 1, enumerable: true })],
    ["a hidden property", Object.defineProperty({}, "a", { value: 1 })],
    ["an array with a property", Object.assign([1], { "-1": 2 })],
    ["a Map with a property", Object.assign(new Map(), { a: 1 })],
    ["a fake Map", Object.create(Map.prototype)],
    ["a used regular expression", Object.assign(/a/g, { lastIndex: 1 })],
    ["a part of a buffer", new Uint8Array(4).subarray(1)],
    ["Buffers that share bytes", [bytes, bytes.subarray(2)]],
    ["a proxy", new Proxy({}, {})],
    ["an error", new Error("no")],
    ["great depth", Array.from({ length: 5000 }).reduce((inner) => [inner], 0)],
  ])("%s", (_, value) => {
    expect(encodeValue({ value })).toBeUndefined();
  });
});

test.each([
  '{ "$nope": 1 }',
  '{ "$number": "12" }',
  '{ "$bigint": "" }',
  '{ "$date": "soon" }',
  '{ "$buffer": "abc" }',
  '{ "$map": [[1]] }',
  '{ "$Uint8Array": [256] }',
  '{ "$BigInt64Array": [1] }',
  '{ "$set": [], "other": 1 }',
  '[{ "$holes": -1 }]',
  '{ "$holes": 1 }',
])("%s is an error that names the tag", (text) => {
  expect(() => decodeValue(JSON.parse(text))).toThrow(/^the tag "\$\w+"/);
});

test("the layout shows invisible characters and fills lines with numbers", () => {
  const text = layOut({ text: "\ufeff\u202eé\u{e0001}", numbers: [...Array(200).keys()] });
  expect(text).toContain(String.raw`"text": "\ufeff\u202eé\udb40\udc01"`);
  expect(text.split("\n").length).toBeLessThan(20);
  expect(Math.max(...text.split("\n").map((line) => line.length))).toBeLessThan(100);
});
