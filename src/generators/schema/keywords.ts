import type { Schema } from "@cfworker/json-schema";

export type Node = Schema | boolean;

const words = (text: string): string[] => text.split(/\s+/);

/** Keywords that hold a schema, or an array of them. */
const NESTING = words(`items prefixItems additionalItems unevaluatedItems contains propertyNames
  additionalProperties unevaluatedProperties allOf anyOf oneOf not if then else`);
/** Keywords that hold schemas by name. */
const NAMING = words("properties patternProperties dependentSchemas dependencies");

/** The keywords that say something of one type only. */
export const KEYWORDS_BY_TYPE = {
  object: words(`properties required additionalProperties patternProperties propertyNames
    minProperties maxProperties dependentRequired`),
  array: words("items prefixItems minItems maxItems uniqueItems contains minContains maxContains"),
  string: words("minLength maxLength pattern format"),
  number: words("minimum maximum exclusiveMinimum exclusiveMaximum multipleOf"),
};

/** Keywords that rule no value out. */
const NOTES = words(`$schema $id id $anchor $comment $defs definitions $vocabulary title description
  default examples example deprecated readOnly writeOnly contentEncoding contentMediaType
  contentSchema nullable discriminator externalDocs xml`);

export const KNOWN_KEYWORDS: readonly string[] = [
  ...words("type enum const $ref"),
  ...NESTING,
  ...NAMING,
  ...Object.values(KEYWORDS_BY_TYPE).flat(),
  ...NOTES,
];

export const TYPES = words("null boolean integer number string array object");

/** The schemas directly inside one. */
export function childrenOf(schema: Schema): Node[] {
  return [
    ...NESTING.flatMap((keyword) => schema[keyword] ?? []),
    ...NAMING.flatMap((keyword) => Object.values<Node>(schema[keyword] ?? {})),
  ].filter((child) => !Array.isArray(child));
}

/** What each of the schemas has for a keyword. All of it must hold. */
export function valuesOf<Keyword extends string>(
  schemas: readonly Schema[],
  keyword: Keyword,
): NonNullable<Schema[Keyword]>[] {
  return schemas.map((schema) => schema[keyword]).filter((value) => value !== undefined);
}

/** The range that keywords such as `minItems` and `maxItems` allow. */
export function sizesOf(
  schemas: readonly Schema[],
  of: "Length" | "Items" | "Properties",
): { min: number; max: number } {
  return {
    min: Math.max(0, ...valuesOf(schemas, `min${of}`)),
    max: Math.min(...valuesOf(schemas, `max${of}`)),
  };
}
