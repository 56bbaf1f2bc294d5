export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}

/** Encoding and decoding recurse, so a deeper value is saved as its draws. */
export const MAX_DEPTH = 200;

export interface TypedArrayClass {
  new (length: number): Record<number, unknown>;
  readonly name: string;
  readonly prototype: object;
}

export const TYPED_ARRAYS: readonly TypedArrayClass[] = [
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
];

/** A tag starts with one `$`. A key of the user's that starts with `$` gets a second one. */
export const isTag = (key: string): boolean => key.startsWith("$") && !key.startsWith("$$");
export const escapeKey = (key: string): string => (key.startsWith("$") ? `$${key}` : key);
export const unescapeKey = (key: string): string => (key.startsWith("$") ? key.slice(1) : key);

export const isJsonObject = (json: Json | undefined): json is JsonObject =>
  typeof json === "object" && json !== null && !Array.isArray(json);
