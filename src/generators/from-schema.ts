import type { Context, Generate } from "../definition/context.js";
import { isObject } from "../values/inspect/kind.js";
import { printLine } from "../values/print/print.js";
import { SchemaDocument } from "./schema/document.js";
import { Instances } from "./schema/instances.js";
import { Miss } from "./schema/miss.js";

/** As much of a Standard Schema as shows the type of its inputs. */
export interface StandardSchema<Value> {
  readonly "~standard": { readonly types?: { readonly input: Value } | undefined };
}

type Verdict = { issues?: readonly { message: string }[] };

interface Standard {
  vendor: string;
  validate(value: unknown): Verdict | Promise<Verdict>;
  jsonSchema?: { input(options: { target: string }): object };
}

/** How many values may be turned down on the way to one input. */
const MAX_MISSES = 1000;

/** Makes inputs that a JSON Schema accepts, or a Standard Schema that offers one. */
export function fromSchema<Value>(schema: StandardSchema<Value>): Generate<Value>;
export function fromSchema<Value = unknown>(schema: object | boolean): Generate<Value>;
export function fromSchema(schema: object | boolean): Generate<unknown> {
  const standard = (schema as { "~standard"?: Standard } | undefined)?.["~standard"];
  if (
    standard === undefined &&
    typeof schema !== "boolean" &&
    (!isObject(schema) || Array.isArray(schema))
  ) {
    throw new TypeError(
      `fromSchema takes a JSON Schema or a Standard Schema, but got ${printLine(schema, 60)}.`,
    );
  }
  const document = standard
    ? new SchemaDocument(jsonSchemaOf(standard), "library")
    : new SchemaDocument(schema, "user");
  let hasMadeOne = false;

  function giveUp({ assume }: Context, miss: Miss): never {
    // Once the schema is known to have inputs, this is bad luck, or draws that were shrunk too far.
    assume(!hasMadeOne);
    throw new TypeError(
      `fromSchema found no input that meets ${miss.rule} in ${MAX_MISSES} tries. ` +
        "Loosen the schema there, or write generate by hand.",
    );
  }

  function attempt(context: Context, instances: Instances): unknown {
    const value = instances.next();
    if (value instanceof Miss) return giveUp(context, value);
    // The library has the last word, as a refinement does not show in its JSON Schema.
    const verdict = standard?.validate(structuredClone(value)) ?? {};
    const conclude = ({ issues }: Verdict): unknown => {
      if (issues === undefined) {
        hasMadeOne = true;
        return value;
      }
      const miss = new Miss(`the schema's own check ("${issues[0]?.message}")`);
      return instances.spend() ? attempt(context, instances) : giveUp(context, miss);
    };
    return "then" in verdict ? verdict.then(conclude) : conclude(verdict);
  }

  return (context) => attempt(context, new Instances(document, context.random, MAX_MISSES));
}

function jsonSchemaOf({ vendor, jsonSchema }: Standard): object {
  if (jsonSchema === undefined) {
    const fix =
      vendor === "valibot"
        ? "Wrap it in toStandardJsonSchema from @valibot/to-json-schema."
        : "Convert it to one with the library's own means, and pass that.";
    throw new TypeError(`fromSchema: this ${vendor} schema offers no JSON Schema. ${fix}`);
  }
  try {
    return jsonSchema.input({ target: "draft-2020-12" });
  } catch (error) {
    throw new TypeError(
      `fromSchema: ${vendor} cannot write this schema as a JSON Schema: ${(error as Error).message}`,
    );
  }
}
