import type { Schema } from "@cfworker/json-schema";
import type { Random } from "../../definition/context.js";
import { missOf } from "./document.js";
import { sizesOf, valuesOf, type Node } from "./keywords.js";

/** What a container needs to make its contents. */
export interface Maker {
  random: Random;
  /** How many containers are around this one. */
  depth: number;
  /** Whether to leave out all that is optional, to end a recursion. */
  isMinimal: boolean;
  /** A value that all the nodes accept. */
  make(this: void, nodes: Node[]): unknown;
  /** Counts a miss. False if that was the last one allowed. */
  spend(this: void): boolean;
}

/** A `maxItems` further off than this is not aimed for. */
const MOST_EXTRA_ITEMS = 50;

/** Inner containers stay small, because their sizes multiply. */
const usualExtra = ({ depth, isMinimal }: Maker): number => (isMinimal ? 0 : depth < 2 ? 8 : 3);

export function makeArray(schemas: Schema[], maker: Maker): unknown[] {
  const { random, make } = maker;
  const sizes = sizesOf(schemas, "Items");
  const contained = schemas.flatMap(({ contains, minContains = 1 }) =>
    contains === undefined ? [] : Array<Node>(minContains).fill(contains),
  );
  const closed = schemas.filter(
    (it) => it.items === false || (it.unevaluatedItems === false && !it.items && it.prefixItems),
  );
  const min = Math.max(sizes.min, contained.length);
  const most = Math.min(sizes.max, ...closed.map((it) => it.prefixItems?.length ?? 0));
  if (min > most) throw missOf("minItems", schemas.find((it) => "minItems" in it) ?? schemas[0]);
  const isNear = most - min <= MOST_EXTRA_ITEMS && maker.depth < 2 && !maker.isMinimal;
  const max = isNear ? most : Math.min(most, min + usualExtra(maker));

  const itemAt = (index: number): unknown =>
    make([
      ...schemas.map((it) => it.prefixItems?.[index] ?? (it.items as Node | undefined) ?? true),
      contained[index] ?? true,
    ]);
  if (!schemas.some((it) => it.uniqueItems)) return random.array(itemAt, { min, max });
  const seen = new Map<string, unknown>();
  random.array(
    (index) =>
      addNew(
        seen,
        () => itemAt(seen.size),
        () => index < min && maker.spend(),
      ),
    { min, max },
  );
  return [...seen.values()];
}

/** Adds a value that is not there yet. If none comes, the container is a size smaller. */
function addNew(seen: Map<string, unknown>, make: () => unknown, mayRetry: () => boolean): void {
  const { size } = seen;
  do {
    const value = make();
    seen.set(JSON.stringify(value), value);
  } while (seen.size === size && mayRetry());
}

export function makeObject(schemas: Schema[], maker: Maker): object {
  const { random, make, isMinimal } = maker;
  const { min, max } = sizesOf(schemas, "Properties");
  const fields = new Map<string, unknown>();

  function add(key: string): void {
    if (fields.has(key)) return;
    fields.set(key, make(schemas.flatMap((schema) => rulesFor(key, schema))));
    for (const needs of [
      ...valuesOf(schemas, "dependentRequired"),
      ...valuesOf(schemas, "dependencies"),
    ]) {
      if (Array.isArray(needs[key])) needs[key].forEach(add);
    }
  }

  const required = valuesOf(schemas, "required").flat();
  const declared = new Set(valuesOf(schemas, "properties").flatMap(Object.keys));
  required.forEach(add);
  for (const key of declared) {
    const isOpen =
      !fields.has(key) &&
      fields.size < max &&
      !schemas.flatMap((it) => rulesFor(key, it)).some(isNever);
    if (isOpen && ((!isMinimal && random.bool()) || fields.size < min)) add(key);
  }

  // Other keys are made only for a record, or where the schema describes them.
  const patterns = valuesOf(schemas, "patternProperties").flatMap(Object.keys);
  const others = valuesOf(schemas, "additionalProperties");
  const isRecord =
    others.some((it) => typeof it === "object" && Object.keys(it).length > 0) ||
    declared.size === 0;
  const names: Node[] = patterns.map((pattern) => ({ pattern }));
  if (!others.some(isNever) && (isRecord || fields.size < min)) names.push(true);
  if (names.length > 0 && fields.size < max) {
    const rules = [{ type: "string" } as const, ...valuesOf(schemas, "propertyNames")];
    const least = Math.max(0, min - fields.size);
    const keys = new Map<string, unknown>(
      [...fields.keys()].map((key) => [JSON.stringify(key), key]),
    );
    const addOther = (index: number): void => {
      addNew(
        keys,
        () => make([...rules, random.pick(names)]),
        () => index < least && maker.spend(),
      );
      (keys as Map<string, string>).forEach((key) => add(key));
    };
    random.array(addOther, {
      min: least,
      max: Math.max(least, Math.min(max - fields.size, least + usualExtra(maker))),
    });
  }
  const order = new Set([...declared, ...fields.keys()].filter((key) => fields.has(key)));
  return Object.fromEntries([...order].map((key) => [key, fields.get(key)]));
}

/** Zod writes a schema that accepts nothing as `{ not: {} }`. */
const isNever = (node: Node): boolean =>
  typeof node === "boolean" ? !node : JSON.stringify(node.not) === "{}";

/** The schemas that an object's schema sets for the value of a key. */
function rulesFor(
  key: string,
  { properties = {}, patternProperties = {}, additionalProperties = true }: Schema,
): Node[] {
  const rules = Object.entries(patternProperties)
    .filter(([pattern]) => new RegExp(pattern, "u").test(key))
    .map(([, rule]) => rule);
  if (Object.hasOwn(properties, key)) rules.push(properties[key]!);
  return rules.length > 0 ? rules : [additionalProperties];
}
