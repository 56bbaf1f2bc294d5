import fc from "fast-check";
import { expect, test } from "vitest";
import { DeclaredFields } from "./fields.js";

const keys = fc.constantFrom("a", "b", "0", "value", Symbol("s"));
const values = fc.constantFrom(0, -0, NaN, undefined, "inherited");
const fields = fc.record({ key: keys, value: values, enumerable: fc.boolean() });
const edits = fc.tuple(fc.constantFrom("assign", "add", "delete"), fields);

const define = (object, { key, ...rest }) =>
  Object.defineProperty(object, key, { ...rest, writable: true, configurable: true });
const ownFields = (object) => new Map(Reflect.ownKeys(object).map((key) => [key, object[key]]));

test("the fields are as declared after any edits, hidden and inherited keys included", () => {
  const declarations = fc.array(fields, { maxLength: 3 });
  const rounds = fc.array(fc.array(edits, { maxLength: 3 }), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(fc.boolean(), declarations, rounds, (inherits, declared, rounds) => {
      const subject = Object.create(inherits ? { a: "inherited" } : Object.prototype);
      for (const field of declared) define(subject, field);
      const kept = new DeclaredFields(subject);
      const before = ownFields(subject);
      for (const round of rounds) {
        for (const [edit, field] of round) {
          if (edit === "delete") delete subject[field.key];
          else if (edit === "assign") subject[field.key] = field.value;
          else if (!Object.hasOwn(subject, field.key)) define(subject, field);
        }
        kept.restore();
        expect(ownFields(subject)).toEqual(before);
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});
