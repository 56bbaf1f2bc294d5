// The code that reaches a part of the output, to read it or to put something else in its place.

import { arrowCode, keyCode, memberCode } from "../code.js";
import { encloses, type Shape } from "./shape.js";

/** The code of what a part becomes, from the code of the part and of what holds it. */
export type Formula = (part: string, holder: string) => string;

export const KEEP: Formula = (part) => part;

/** Reads a part of `output`. Past a `*`, that gives a list. */
export function readCode(part: Shape, formula: Formula = KEEP): string {
  const read = (shape: Shape, code: string, holder: string): string =>
    unlessBlank(shape, code, shape === part && formula === KEEP, () => {
      if (shape === part) return formula(code, holder);
      const child = childTowards(shape, part);
      const key = child.path.at(-1)!;
      if (key !== "*") return read(child, memberCode(code, key), code);
      const item = itemName(child);
      const body = read(child, item, code);
      if (shape.kind === "list")
        return body === item ? code : `${code}.map(${arrowCode(item, body)})`;
      return mapValuesCode(shape, code, item, body);
    });
  return read(rootOf(part), "output", "");
}

/** The whole `output`, with each of these parts changed. Undefined if none is. */
export function rebuildCode(formulas: ReadonlyMap<Shape, Formula>): string | undefined {
  const parts = [...formulas.keys()].filter((part) => formulas.get(part) !== KEEP);
  const isTouched = (shape: Shape): boolean => parts.some((part) => encloses(shape, part));
  const rebuild = (shape: Shape, code: string, holder: string): string =>
    unlessBlank(shape, code, !isTouched(shape), () => {
      if (!isTouched(shape)) return code;
      if (formulas.has(shape)) return formulas.get(shape)!(code, holder);
      const inner = (child: Shape): string =>
        rebuild(child, memberCode(code, child.path.at(-1)!), code);
      if (shape.kind === "tuple") return `[${shape.children.map(inner).join(", ")}]`;
      if (shape.kind === "record") {
        const touched = shape.children.filter(isTouched);
        const fields = touched.map((child) => `${keyCode(child.path.at(-1)!)}: ${inner(child)}`);
        return `{ ...${code}, ${fields.join(", ")} }`;
      }
      const item = itemName(shape.children[0]!);
      const body = rebuild(shape.children[0]!, item, code);
      if (shape.kind === "list") return `${code}.map(${arrowCode(item, body)})`;
      return mapValuesCode(shape, code, item, body);
    });
  return parts.length === 0 ? undefined : rebuild(rootOf(parts[0]!), "output", "");
}

/** The values at a part, without blanks. */
export function valuesAt(part: Shape, output: unknown): unknown[] {
  const step = (value: unknown, key: string): unknown[] => {
    if (key !== "*") return [Reflect.get(Object(value), key)];
    return value instanceof Map ? [...value.values()] : Object.values(Object(value));
  };
  return part.path
    .reduce<unknown[]>((values, key) => values.flatMap((value) => step(value, key)), [output])
    .filter((it) => it !== null && it !== undefined);
}

export function partWords({ path }: Shape): string {
  if (path.length === 0) return "the output";
  return path.join(".") === "*" ? "each item of the output" : `output.${path.join(".")}`;
}

function unlessBlank({ blanks }: Shape, code: string, isSafe: boolean, make: () => string): string {
  if (blanks.length === 0 || isSafe) return make();
  const isBlank = blanks.map((blank) => `${code} === ${blank}`).join(" || ");
  return `${isBlank} ? ${code} : ${make()}`;
}

function mapValuesCode({ kind }: Shape, code: string, item: string, body: string): string {
  if (body === item) return code;
  const entry = `([key, ${item}]) => [key, ${body}]`;
  if (kind === "map") return `new Map([...${code}].map(${entry}))`;
  return `Object.fromEntries(Object.entries(${code}).map(${entry}))`;
}

const rootOf = (shape: Shape): Shape => (shape.parent ? rootOf(shape.parent) : shape);

const childTowards = (shape: Shape, part: Shape): Shape =>
  part.parent === shape ? part : childTowards(shape, part.parent!);

const itemName = ({ path }: Shape): string =>
  ["item", "inner", "part", "piece"][path.filter((step) => step === "*").length - 1]!;
