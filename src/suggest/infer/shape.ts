import { groupBy } from "../../values/group-by.js";
import { isObject, kindOf } from "../../values/inspect/kind.js";

export type ShapeKind =
  | "number"
  | "string"
  | "boolean"
  | "list"
  /** A short array that always has the same length. */
  | "tuple"
  | "record"
  /** An object whose keys are data. */
  | "dictionary"
  | "map"
  | "set"
  | "other";

/** What all the sampled inputs, or outputs, have at one place. */
export interface Shape {
  readonly kind: ShapeKind;
  readonly parent: Shape | undefined;
  /** From the whole value to this place. `*` is every item. */
  readonly path: readonly string[];
  /** Without null and undefined. */
  readonly samples: readonly unknown[];
  /** Which of those two also occur. */
  readonly blanks: readonly (null | undefined)[];
  readonly children: Shape[];
}

const MAX_DEPTH = 4;
const MAX_FIELDS = 24;
const LONGEST_TUPLE = 6;

export function shapeOf(values: readonly unknown[], parent?: Shape, key?: string): Shape {
  const samples = values.filter((it) => it !== null && it !== undefined);
  const blanks = [null, undefined].filter((blank) => values.includes(blank));
  const path = parent === undefined ? [] : [...parent.path, key!];
  const shape: Shape = { kind: commonKind(samples), parent, path, samples, blanks, children: [] };
  if (path.length === MAX_DEPTH) return shape;
  for (const [step, parts] of partsOf(shape)) shape.children.push(shapeOf(parts, shape, step));
  return shape;
}

/** The shape and all within it, outer before inner. */
export const placesIn = (shape: Shape): Shape[] => [shape, ...shape.children.flatMap(placesIn)];

export const hasFractions = (part: Shape): boolean =>
  placesIn(part).some(({ samples }) =>
    samples.some((it) => typeof it === "number" && Number.isFinite(it) && it % 1 !== 0),
  );

/** The places within it that have no parts. */
export const leavesOf = (shape: Shape): Shape[] =>
  placesIn(shape).filter(({ children }) => children.length === 0);

export const encloses = (outer: Shape, inner: Shape): boolean =>
  outer.path.length <= inner.path.length &&
  outer.path.every((step, at) => step === "*" || step === inner.path[at]);

/** The other fields of its record or tuple that are of its kind. */
export const siblingsOf = (shape: Shape): Shape[] =>
  shape.parent?.children.filter((it) => it !== shape && it.kind === shape.kind) ?? [];

function commonKind(samples: unknown[]): ShapeKind {
  const kinds = [...groupBy(samples, kindOfSample).keys()];
  if (kinds.length !== 1) return "other";
  if (kinds[0] === "list") {
    const [length, other] = new Set((samples as unknown[][]).map((it) => it.length));
    return other === undefined && length! > 1 && length! <= LONGEST_TUPLE ? "tuple" : "list";
  }
  if (kinds[0] !== "record") return kinds[0]!;
  const keys = keysOf(samples);
  const isInAll = (key: string): boolean => samples.every((it) => Object.hasOwn(it as object, key));
  const isRecord = keys.length <= MAX_FIELDS && keys.some(isInAll) && !keys.includes("*");
  return isRecord ? "record" : "dictionary";
}

function kindOfSample(sample: unknown): ShapeKind {
  const kind = isObject(sample) ? kindOf(sample) : typeof sample;
  if (kind === "array") return "list";
  if (kind === "object") return "record";
  const isKnown = ["number", "string", "boolean", "map", "set"].includes(kind);
  return isKnown ? (kind as ShapeKind) : "other";
}

const keysOf = (samples: readonly unknown[]): string[] => [
  ...new Set(samples.flatMap((it) => Object.keys(it as object))),
];

function partsOf({ kind, samples }: Shape): [step: string, parts: unknown[]][] {
  switch (kind) {
    case "record":
    case "tuple":
      return keysOf(samples).map((key) => [key, samples.map((it) => Reflect.get(it!, key))]);
    case "list":
    case "dictionary":
      return [["*", samples.flatMap((it) => Object.values(it as object))]];
    case "map":
      return [["*", samples.flatMap((it) => [...(it as Map<unknown, unknown>).values()])]];
    default:
      return [];
  }
}
