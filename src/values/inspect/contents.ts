// Reads built-in objects through the built-in methods, so that a subclass cannot intercept.

import { URL, URLSearchParams } from "node:url";
import { isDeepStrictEqual, types } from "node:util";
import type { Kind } from "./kind.js";
import { isNativeFunction } from "./reflect.js";

/** The bytes that a view covers; for a typed array, `length` counts elements. */
export interface Extent {
  buffer: ArrayBufferLike;
  byteOffset: number;
  byteLength: number;
  length: number;
}

type ViewClass = new (buffer: ArrayBufferLike, byteOffset: number, length: number) => object;

const TYPED_ARRAY: object = Object.getPrototypeOf(Uint8Array.prototype);
const LONG_TYPED_ARRAY = 64;

/** The one primitive that holds the state of a Date, RegExp, URL or boxed primitive. */
export function scalarOf(object: object, kind: Kind): unknown {
  switch (kind) {
    case "date":
      return Date.prototype.getTime.call(object);
    case "regexp": {
      const { source, flags } = new RegExp(object as RegExp);
      return `/${source}/${flags}`;
    }
    case "url":
      return URL.prototype.toString.call(object);
    case "searchParams":
      return URLSearchParams.prototype.toString.call(object);
    case "boxed":
      return unbox(object);
    default:
      return undefined;
  }
}

function unbox(boxed: object): unknown {
  if (types.isNumberObject(boxed)) return Number.prototype.valueOf.call(boxed);
  if (types.isStringObject(boxed)) return String.prototype.valueOf.call(boxed);
  if (types.isBooleanObject(boxed)) return Boolean.prototype.valueOf.call(boxed);
  if (types.isSymbolObject(boxed)) return Symbol.prototype.valueOf.call(boxed);
  return BigInt.prototype.valueOf.call(boxed);
}

export function entriesOf(map: object): Iterable<[unknown, unknown]> {
  return Map.prototype.entries.call(map);
}

export function itemsOf(set: object): Iterable<unknown> {
  return Set.prototype.values.call(set);
}

export function sizeOf(collection: object, kind: "map" | "set"): number {
  return Reflect.get(kind === "map" ? Map.prototype : Set.prototype, "size", collection);
}

export function extentOf(view: object): Extent {
  const isTyped = types.isTypedArray(view);
  const prototype = isTyped ? TYPED_ARRAY : DataView.prototype;
  return {
    buffer: Reflect.get(prototype, "buffer", view),
    byteOffset: Reflect.get(prototype, "byteOffset", view),
    byteLength: Reflect.get(prototype, "byteLength", view),
    length: Reflect.get(prototype, isTyped ? "length" : "byteLength", view),
  };
}

/** This realm's built-in class for a typed array or DataView. */
export function viewClassOf(view: object): ViewClass {
  const name: string | undefined = Reflect.get(TYPED_ARRAY, Symbol.toStringTag, view);
  return name === undefined ? DataView : Reflect.get(globalThis, name);
}

/** The live bytes of a buffer or a view. */
export function bytesOf(binary: object): Uint8Array {
  const { buffer, byteOffset, byteLength } = types.isAnyArrayBuffer(binary)
    ? { buffer: binary, byteOffset: 0, byteLength: binary.byteLength }
    : extentOf(binary);
  // A detached buffer reports no bytes, and refuses new views.
  return byteLength === 0 ? new Uint8Array() : new Uint8Array(buffer, byteOffset, byteLength);
}

/** The numbers in a typed array, or the bytes in other binary data. */
export function elementsOf(binary: object): ArrayLike<number | bigint> {
  if (!types.isTypedArray(binary)) return bytesOf(binary);
  const { buffer, byteOffset, length } = extentOf(binary);
  if (length === 0) return [];
  return new (viewClassOf(binary))(buffer, byteOffset, length) as NodeJS.TypedArray;
}

/** Every own key in order, but for the elements of a typed array or a boxed string. */
export function propertyKeysOf(object: object, kind: Kind): (string | symbol)[] {
  if (kind === "typedArray") return typedArrayKeys(object);
  if (kind === "boxed" && types.isStringObject(object)) {
    const keys = Reflect.ownKeys(object).slice(object.length);
    return keys.filter((key) => key !== "length");
  }
  // Together these two are faster than Reflect.ownKeys.
  const names = Object.getOwnPropertyNames(object);
  const symbols = Object.getOwnPropertySymbols(object);
  return symbols.length === 0 ? names : [...names, ...symbols];
}

function typedArrayKeys(view: object): (string | symbol)[] {
  const { buffer, byteOffset, length } = extentOf(view);
  if (length > LONG_TYPED_ARRAY) {
    // Listing the keys makes a string of every index. Node's comparison can skip the indices.
    const bare = new (viewClassOf(view))(buffer, byteOffset, length);
    if (isDeepStrictEqual(view, Object.setPrototypeOf(bare, Object.getPrototypeOf(view))))
      return [];
  }
  return Reflect.ownKeys(view).slice(length);
}

/** The descriptor of an own property. No getter of the user's runs. */
export function propertyOf(object: object, key: PropertyKey): PropertyDescriptor | undefined {
  const property = Object.getOwnPropertyDescriptor(object, key);
  // Since Node 22 `stack` is an accessor over a hidden slot, which a copy would not have.
  if (key === "stack" && property && isNativeFunction(Reflect.get(property, "get"))) {
    return { value: Reflect.get(object, key), enumerable: property.enumerable };
  }
  return property;
}

export function isAccessor(property: PropertyDescriptor): boolean {
  return !("value" in property);
}
