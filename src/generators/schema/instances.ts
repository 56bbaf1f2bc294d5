import type { Schema } from "@cfworker/json-schema";
import type { Random } from "../../definition/context.js";
import { makeArray, makeObject, type Maker } from "./containers.js";
import { missOf, type SchemaDocument } from "./document.js";
import { KEYWORDS_BY_TYPE, TYPES, valuesOf, type Node } from "./keywords.js";
import { Miss } from "./miss.js";
import { makeNumber, makeString } from "./scalars.js";

/** After so many misses in one place, the choices that led there are made again. */
const TRIES_IN_PLACE = 100;
/** After so many returns to the same `$ref`, values are as small as they can be. */
const MAX_RECURSIONS = 3;

/** The targets of the `$ref`s on the way from the root to a value. */
type Trail = readonly Node[];

const isDeep = (trail: Trail): boolean => trail.length - new Set(trail).size >= MAX_RECURSIONS;

/**
 * Makes values for a schema. Each part is built from the keywords that can guide it, and then judged
 * by all of them, so one that guides nothing, such as `not`, still holds.
 */
export class Instances {
  constructor(
    private readonly document: SchemaDocument,
    private readonly random: Random,
    private missesLeft: number,
  ) {}

  /** A value, or the last miss once there have been too many. */
  next(): unknown {
    try {
      return this.make([this.document.root], [], 0, Infinity);
    } catch (miss) {
      if (miss instanceof Miss) return miss;
      throw miss;
    }
  }

  /** Counts a miss. False if that was the last one allowed. */
  spend(): boolean {
    return --this.missesLeft > 0;
  }

  /** A value that all the nodes accept. Throws a `Miss`. */
  private make(nodes: Node[], trail: Trail, depth: number, tries = TRIES_IN_PLACE): unknown {
    for (;;) {
      try {
        const value = this.build(nodes, [...trail], depth);
        for (const node of nodes) {
          const miss = this.document.judge(value, node);
          if (miss) throw miss;
        }
        return value;
      } catch (miss) {
        if (!(miss instanceof Miss) || !this.spend() || --tries === 0) throw miss;
      }
    }
  }

  private build(nodes: Node[], trail: Node[], depth: number): unknown {
    const { random } = this;
    const schemas = nodes.flatMap((node) => this.flatten(node, trail));
    const listing = schemas.find((schema) => "const" in schema || schema.enum?.length);
    if (listing)
      return structuredClone("const" in listing ? listing.const : random.pick(listing.enum!));

    const maker: Maker = {
      random,
      depth,
      isMinimal: isDeep(trail),
      make: (inner) => this.make(inner, trail, depth + 1),
      spend: () => this.spend(),
    };
    const type = this.chooseType(schemas, maker);
    if (type === "null") return null;
    if (type === "boolean") return random.bool();
    if (type === "string") return makeString(schemas, random);
    if (type === "array") return makeArray(schemas, maker);
    if (type === "object") return makeObject(schemas, maker);
    return makeNumber(schemas, type === "integer", random);
  }

  /** The schemas that must all hold, with one branch taken wherever there is a choice. */
  private flatten(node: Node, trail: Node[]): Schema[] {
    if (node === true) return [];
    if (node === false) throw missOf("false", node);
    const target = this.document.targetOf(node);
    if (target !== undefined) trail.push(target);
    const inner: Node[] = [target ?? true, ...(node.allOf ?? [])];
    for (const branches of [node.anyOf, node.oneOf]) {
      if (branches?.length) inner.push(this.chooseBranch(branches, trail));
    }
    if (node.if !== undefined) {
      inner.push(...(this.random.bool() ? [node.if, node.then ?? true] : [node.else ?? true]));
    }
    return [node, ...inner.flatMap((it) => this.flatten(it, trail))];
  }

  /** The way out of a recursion comes first, so that values shrink towards it. */
  private chooseBranch(branches: Node[], trail: Trail): Node {
    const refs = (branch: Node): number => this.document.refsToEnd(branch);
    const sorted = branches.toSorted((a, b) => refs(a) - refs(b));
    const most = isDeep(trail) ? refs(sorted[0]!) : Number.MAX_VALUE;
    const open = sorted.filter((branch, at) => at === 0 || refs(branch) <= most);
    return this.random.oneOf(...open.map((branch) => () => branch));
  }

  private chooseType(schemas: Schema[], { depth, isMinimal }: Maker): string {
    const stated = valuesOf(schemas, "type").map((type): string[] => [type].flat());
    const implied = Object.entries(KEYWORDS_BY_TYPE)
      .filter(([, keywords]) => keywords.some((keyword) => valuesOf(schemas, keyword).length > 0))
      .map(([type]) => type);
    // The scalars come first, and only they end a value that nothing constrains.
    const free = implied.length > 0 ? implied : TYPES.slice(0, depth < 2 ? undefined : -2);
    const allows = (types: string[], type: string): boolean =>
      types.includes(type) || (type === "integer" && types.includes("number"));
    const types =
      stated.length === 0 ? free : TYPES.filter((type) => stated.every((it) => allows(it, type)));
    if (types.length === 0)
      throw missOf(
        "type",
        schemas.find((it) => "type" in it),
      );
    return types.length === 1 || isMinimal
      ? types[0]!
      : this.random.oneOf(...types.map((it) => () => it));
  }
}
