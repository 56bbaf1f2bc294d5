import { runInThisContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { AWKWARD_TEXTS } from "../../../fixtures/reports/samples.js";
import { decodeValue } from "../../values/tagged/decode.js";
import { encodeValue } from "../../values/tagged/encode.js";
import { literalOf } from "./literal.js";

const anything = fc.anything({
  key: fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("__proto__", "$map", "a")),
  stringUnit: "binary",
  withBigInt: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withNullPrototype: true,
  withSparseArray: true,
  withTypedArray: true,
});

test("a literal makes the value that it was written from", async () => {
  const examples = [AWKWARD_TEXTS, /["/]\n/gu, Buffer.from("hi"), new Date(NaN), -0];
  await fc.assert(
    fc.asyncProperty(anything, async (value) => {
      const json = encodeValue(value);
      fc.pre(json !== undefined);
      const made: unknown = runInThisContext(`(${literalOf(decodeValue(json!))})`);
      expect(encodeValue(made)).toEqual(json);
    }),
    { seed: 1, numRuns: 300, examples: examples.map((it) => [it]) },
  );
});
