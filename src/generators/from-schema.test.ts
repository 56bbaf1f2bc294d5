import Ajv from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import * as z from "zod";
import type { Context } from "../definition/context.js";
import { examine } from "../engine/testing/examine.js";
import { randomOf, seeds } from "../transforms/testing/apply.js";
import { fromSchema } from "./from-schema.js";
import { FORMATS } from "./schema/formats.js";

const assume = (condition: unknown) => expect(condition, "an input was discarded").toBeTruthy();
const inputsOf = (generate: (context: Context) => unknown, count = 60) =>
  seeds(count).map((seed) => generate({ random: randomOf(seed, seed), assume } as Context));

const integer = { type: "integer" };
const ref = (name: string) => ({ $ref: `#/$defs/${name}` });
const object = (properties: object, more = {}) => ({
  type: "object",
  properties,
  required: Object.keys(properties),
  ...more,
});

const SCHEMAS: Record<string, object | boolean> = {
  anything: true,
  "several types": { type: ["string", "null", "integer"], minimum: 3, maxLength: 2 },
  "open bounds": { type: "number", exclusiveMinimum: 0, exclusiveMaximum: 0.001 },
  "a far bound": { type: "integer", maximum: -1e12 },
  cents: { type: "number", multipleOf: 0.01, minimum: 0.07, maximum: 20 },
  "two factors": { allOf: [{ multipleOf: 4 }, { multipleOf: 6 }], ...integer },
  "an enum with a bound": { enum: [1, 2, 30, 40, 50, "a", { b: [] }], minimum: 10 },
  "a pattern": { type: "string", pattern: "^(?:[A-Z]{2}|\\p{Script=Greek})-(\\d+)/\\1$" },
  "a lookahead": { type: "string", pattern: "^(?=.*\\d)(?=.*[A-Z])\\w+$", minLength: 8 },
  "a pattern with lengths": { type: "string", pattern: "^[a-f]+$", minLength: 30, maxLength: 32 },
  "a tuple": { type: "array", prefixItems: [integer, { const: "a" }], items: false },
  "unique items": { type: "array", items: { enum: [1, 2, 3, 4] }, uniqueItems: true, minItems: 4 },
  contains: { type: "array", items: integer, contains: { const: 77 }, minContains: 2 },
  "a record": { additionalProperties: integer, propertyNames: { maxLength: 3 }, minProperties: 2 },
  "patterned keys": { patternProperties: { "^x-": integer }, additionalProperties: false },
  "dependent keys": { properties: { a: integer, b: integer }, dependentRequired: { a: ["b"] } },
  "overlapping branches": {
    oneOf: [
      { ...integer, multipleOf: 2 },
      { ...integer, multipleOf: 3 },
    ],
  },
  not: { ...integer, not: { maximum: 0 } },
  if: {
    ...object({ a: { enum: [1, 2] } }),
    if: object({ a: { const: 1 } }),
    // oxlint-disable-next-line unicorn/no-thenable -- It is a keyword.
    then: object({ b: integer }),
  },
  "a tree": object({ children: { type: "array", items: { $ref: "#" } } }),
  "an expression": {
    ...ref("any"),
    $defs: {
      any: { oneOf: [ref("sum"), ref("leaf")] },
      sum: object({ a: ref("any"), b: ref("any"), c: ref("any") }),
      leaf: integer,
    },
  },
  ...Object.fromEntries(Object.keys(FORMATS).map((format) => [format, { type: "string", format }])),
};

const ajv = addFormats(new Ajv({ strict: false, logger: false }));

test.each(Object.entries(SCHEMAS))("makes varied inputs that Ajv accepts: %s", (_, schema) => {
  const accepts = ajv.compile(schema);
  const inputs = inputsOf(fromSchema(schema));
  expect(inputs.filter((input) => !accepts(input))).toEqual([]);
  expect(new Set(inputs.map((input) => JSON.stringify(input))).size).toBeGreaterThan(4);
});

test("reads the forms of older drafts", () => {
  const positive = { ...integer, minimum: 0, exclusiveMinimum: true, maximum: 1 };
  const schema = {
    items: [{ $ref: "#/definitions/positive" }],
    additionalItems: false,
    minItems: 1,
    definitions: { positive },
  };
  expect(inputsOf(fromSchema(schema), 5)).toEqual(Array(5).fill([1]));
});

test("makes inputs that Zod accepts, refinements included", () => {
  const schema = z.object({
    email: z.email(),
    id: z.uuid(),
    when: z.iso.datetime({ local: true }),
    even: z.int().refine((n) => n % 2 === 0),
    price: z.number().positive().multipleOf(0.01),
    code: z.string().startsWith("a").endsWith("z").includes("-").min(6),
    // oxlint-disable-next-line no-useless-escape -- The flag `u` forbids this escape.
    phone: z.string().regex(/^\d{3}\-\d{4}$/),
    links: z.record(z.string().min(1), z.url()),
    kind: z.discriminatedUnion("is", [
      z.object({ is: z.literal(1) }),
      z.object({ is: z.literal(2) }),
    ]),
    never: z.never().optional(),
  });
  expect(inputsOf(fromSchema(schema)).filter((input) => !schema.safeParse(input).success)).toEqual(
    [],
  );
});

test("waits for a schema that validates asynchronously", async () => {
  const inputs = await Promise.all(inputsOf(fromSchema(z.int().refine(async (n) => n > 5))));
  expect(Math.min(...(inputs as number[]))).toBeGreaterThan(5);
});

test.each<[unknown, string]>([
  [object({ a: { minimun: 1 } }), '"minimun" at #/properties/a. Did you mean "minimum"?'],
  [{ $dynamicRef: "#a" }, 'cannot serve "$dynamicRef"'],
  [{ $ref: "other.json" }, "other.json is not in this schema"],
  [object({ next: { $ref: "#" } }), "without end"],
  [{ type: "string", format: "isbn" }, '"format" at #. It is "isbn"'],
  [{ type: "text" }, 'cannot serve "type"'],
  [{ pattern: "(" }, 'cannot serve "pattern"'],
  [object({ a: { ...integer, minimum: 2, maximum: 1 } }), '"minimum" at #/properties/a'],
  [{ ...integer, not: integer }, 'no input that meets "not"'],
  [
    { items: { type: "boolean" }, uniqueItems: true, minItems: 3 },
    'no input that meets "minItems"',
  ],
  [z.string().refine(() => false, "never"), 'own check ("never")'],
  [z.date(), "zod cannot write this schema as a JSON Schema"],
  [{ "~standard": { vendor: "valibot" } }, "toStandardJsonSchema"],
  ["string", "takes a JSON Schema or a Standard Schema"],
])("names what it cannot serve (%#)", (schema, message) => {
  expect(() => inputsOf(fromSchema(schema as object), 1)).toThrow(message);
});

test("shrinks to the simplest input that the schema accepts", async () => {
  const line = z.object({
    name: z.string().min(1),
    count: z.int().min(1),
    note: z.string().optional(),
  });
  const outcome = await examine({
    generate: fromSchema(z.array(line)),
    transformNothing() {},
    execute(this: { value: { count: number }[] }) {
      return this.value.some(({ count }) => count > 100);
    },
    check: (isLarge: boolean) => !isLarge,
  });
  expect(JSON.stringify(outcome)).toContain(JSON.stringify('[{ name: "a", count: 101 }]'));
});
