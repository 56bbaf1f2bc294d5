import { dereference, validate, type Schema } from "@cfworker/json-schema";
import { didYouMean } from "../../definition/spelling.js";
import { FORMATS } from "./formats.js";
import { childrenOf, KNOWN_KEYWORDS, TYPES, type Node } from "./keywords.js";
import { Miss } from "./miss.js";
import { forUnicodeMode } from "./pattern.js";

/** The longest chain of `$ref`s that a smallest value may need. */
const MAX_REFS = 32;

/** A whole JSON Schema, checked to have only what can be served. It judges values. */
export class SchemaDocument {
  readonly root: Node;
  private readonly lookup: Record<string, Node>;
  private readonly endings = Array.from({ length: MAX_REFS }, () => new Map<Node, boolean>());

  /** A library checks each input itself, so what it adds to the standard can be passed over. */
  constructor(
    schema: object | boolean,
    private readonly author: "user" | "library",
  ) {
    this.root = JSON.parse(JSON.stringify(schema));
    this.lookup = dereference(this.root);
    const nodes = new Set([this.root]);
    for (const node of nodes) {
      if (typeof node === "boolean") continue;
      this.prepare(node);
      for (const child of [...childrenOf(node), this.targetOf(node) ?? true]) nodes.add(child);
    }
    if (this.refsToEnd(this.root) === Infinity) {
      throw refusal("$ref", this.root, "Every value would have to contain another, without end.");
    }
  }

  targetOf(schema: Schema): Node | undefined {
    return schema.$ref === undefined ? undefined : this.lookup[schema.__absolute_ref__!];
  }

  /** The rule that the value breaks, if it breaks one. */
  judge(value: unknown, node: Node): Miss | undefined {
    const { valid, errors } = validate(value, node, "2020-12", this.lookup);
    if (valid) return undefined;
    const { keyword } = errors.find((it) => it.keyword !== "$ref") ?? errors[0]!;
    return missOf(keyword, node);
  }

  /** How many `$ref`s deep the smallest value goes. It tells the ways out of a recursion. */
  refsToEnd(node: Node): number {
    const count = this.endings.findIndex((_, refs) => this.endsWithin(node, refs));
    return count < 0 ? Infinity : count;
  }

  private endsWithin(node: Node, refs: number): boolean {
    if (typeof node === "boolean") return true;
    const known = this.endings[refs]!;
    if (known.has(node)) return known.get(node)!;
    const ends = (child: Node): boolean => this.endsWithin(child, refs);
    const target = this.targetOf(node);
    const needed: Node[] = [
      ...(node.required ?? []).map((key) => node.properties?.[key] ?? true),
      ...[node.prefixItems ?? [], node.items ?? []].flat().slice(0, node.minItems ?? 0),
    ];
    const hasOtherType = Array.isArray(node.type) && node.type.length > 1;
    const result =
      (target === undefined || (refs > 0 && this.endsWithin(target, refs - 1))) &&
      (hasOtherType || needed.every(ends)) &&
      (node.allOf ?? []).every(ends) &&
      [node.anyOf, node.oneOf].every((branches) => branches?.some(ends) ?? true);
    known.set(node, result);
    return result;
  }

  /** Refuses what cannot be served, and rewrites older forms as those of draft 2020-12. */
  private prepare(schema: Schema): void {
    if (typeof schema !== "object" || schema === null) {
      throw new TypeError(`fromSchema: ${JSON.stringify(schema)} stands where a schema should.`);
    }
    const stranger = Object.keys(schema).find(
      (key) => !KNOWN_KEYWORDS.includes(key) && !key.startsWith("x-"),
    );
    if (stranger !== undefined && this.author === "user") {
      throw refusal(stranger, schema, didYouMean(stranger, KNOWN_KEYWORDS).trim() || "Remove it.");
    }
    if (schema.$ref !== undefined && this.targetOf(schema) === undefined) {
      throw refusal("$ref", schema, `${schema.$ref} is not in this schema. Put it in $defs.`);
    }
    if (![schema.type ?? []].flat().every((type) => TYPES.includes(type))) {
      throw refusal(
        "type",
        schema,
        `It is ${JSON.stringify(schema.type)}. Use ${TYPES.join(", ")}.`,
      );
    }
    this.checkFormat(schema);
    preparePatterns(schema);
    for (const [exclusive, bound] of [
      ["exclusiveMinimum", "minimum"],
      ["exclusiveMaximum", "maximum"],
    ] as const) {
      if (typeof schema[exclusive] === "boolean")
        schema[exclusive] = schema[exclusive] ? schema[bound] : undefined;
    }
    if (Array.isArray(schema.items)) {
      Object.assign(schema, { prefixItems: schema.items, items: schema.additionalItems });
      delete schema.additionalItems;
    }
  }

  private checkFormat(schema: Schema): void {
    const hasPattern = [schema, ...(schema.allOf ?? [])].some((it) => it.pattern !== undefined);
    // A library's pattern is exact, and its format may be only the nearest that has a name.
    if (hasPattern && this.author === "library") delete schema.format;
    const { format, type = "string" } = schema;
    if (format === undefined || Object.hasOwn(FORMATS, format) || hasPattern) return;
    if (![type].flat().includes("string") || schema.enum || schema.const !== undefined) return;
    const known = Object.keys(FORMATS).join(", ");
    throw refusal("format", schema, `It is "${format}". Add a pattern, or use one of: ${known}.`);
  }
}

function preparePatterns(schema: Schema): void {
  const prepared = (keyword: string, pattern: string): string => {
    try {
      return forUnicodeMode(pattern);
    } catch (error) {
      throw refusal(keyword, schema, `${(error as Error).message}.`);
    }
  };
  schema.pattern &&= prepared("pattern", schema.pattern);
  schema.patternProperties &&= Object.fromEntries(
    Object.entries(schema.patternProperties).map(([key, rule]) => [
      prepared("patternProperties", key),
      rule,
    ]),
  );
}

export function missOf(keyword: string, node: Node | undefined): Miss {
  const pointer =
    typeof node === "object" ? (node.__absolute_uri__?.split("#")[1] ?? "") : undefined;
  return new Miss(pointer === undefined ? "a schema that is false" : `"${keyword}" at #${pointer}`);
}

function refusal(keyword: string, node: Node, fix: string): TypeError {
  return new TypeError(`fromSchema cannot serve ${missOf(keyword, node).rule}. ${fix}`);
}
