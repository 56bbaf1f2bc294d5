import { URL } from "node:url";
import { types } from "node:util";
import { bytesOf, isAccessor, scalarOf } from "../inspect/contents.js";
import type { Kind } from "../inspect/kind.js";

/** Makes a built-in object with the right inner state, but none of the original's properties. */
export type ShellMaker = (owner: object | undefined) => object;

/** Fake timers replace `Date` with a subclass whose instances have locked properties. */
const RealDate = (function rootOf(prototype: object): DateConstructor {
  const isRoot = Object.hasOwn(prototype, "getTime");
  return isRoot
    ? (prototype.constructor as DateConstructor)
    : rootOf(Object.getPrototypeOf(prototype));
})(Date.prototype);

/** Gives nothing for the kinds whose state may belong to another object. */
export function shellMaker(source: object, kind: Kind): ShellMaker | undefined {
  const scalar = scalarOf(source, kind);
  switch (kind) {
    case "object":
      return () => ({});
    case "array":
      return () => [];
    case "map":
      return () => new Map();
    case "set":
      return () => new Set();
    case "date":
      return () => new RealDate(scalar as number);
    case "url":
      return () => new URL(scalar as string);
    case "boxed":
      return () => Object(scalar);
    case "regexp": {
      const pattern = new RegExp(source as RegExp);
      return () => new RegExp(pattern);
    }
    case "error":
      return types.isNativeError(source) ? makeBareError : () => ({});
    case "arrayBuffer":
      assertFixedLength(source);
      return bufferMaker(source, 0, Infinity);
    default:
      return undefined;
  }
}

function makeBareError(): Error {
  const error = new Error();
  delete error.stack;
  return error;
}

/** Makes buffers that hold the bytes now between `start` and `end`. */
export function bufferMaker(buffer: object, start: number, end: number): () => ArrayBufferLike {
  const bytes = bytesOf(buffer).slice(start, end);
  if (!types.isSharedArrayBuffer(buffer)) return () => bytes.slice().buffer;
  return () => {
    const shared = new SharedArrayBuffer(bytes.length);
    new Uint8Array(shared).set(bytes);
    return shared;
  };
}

/** Nothing reveals whether a view follows the length of a resizable buffer. */
export function assertFixedLength(buffer: object): void {
  if (Reflect.get(buffer, "resizable") || Reflect.get(buffer, "growable")) {
    throw new Error("its memory is resizable");
  }
}

/** Makes shells with the prototype of `source` and these properties, none of them locked. */
export function withProperties(
  makeShell: ShellMaker,
  source: object,
  found: ReadonlyMap<PropertyKey, PropertyDescriptor>,
): ShellMaker {
  const prototype: object | null = Object.getPrototypeOf(source);
  const builtInKey = Array.isArray(source) ? "length" : types.isRegExp(source) && "lastIndex";
  const properties = Array.from(found, ([key, own]) => {
    const property = { ...own, configurable: key !== builtInKey };
    return { key, property: isAccessor(property) ? property : { ...property, writable: true } };
  });
  return (owner) => {
    const shell = makeShell(owner);
    if (Object.getPrototypeOf(shell) !== prototype) Object.setPrototypeOf(shell, prototype);
    for (const { key, property } of properties) Object.defineProperty(shell, key, property);
    return shell;
  };
}
