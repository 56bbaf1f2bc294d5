import { Buffer } from "node:buffer";
import {
  isJsonObject,
  isTag,
  TYPED_ARRAYS,
  unescapeKey,
  type Json,
  type JsonObject,
  type TypedArrayClass,
} from "./tags.js";

const SPECIAL_NUMBERS: readonly Json[] = ["NaN", "Infinity", "-Infinity", "-0"];

/** The reverse of `encodeValue`. Throws an error that says which tag is wrong. */
export function decodeValue(json: Json): unknown {
  if (Array.isArray(json)) return decodeItems(json);
  if (!isJsonObject(json)) return json;
  const keys = Object.keys(json);
  return keys.length === 1 && isTag(keys[0]!)
    ? decodeTagged(keys[0]!, json[keys[0]!]!)
    : decodeFields(json);
}

function decodeFields(json: JsonObject): object {
  return Object.fromEntries(
    Object.entries(json).map(([key, field]) => {
      if (isTag(key)) throw new Error(`the tag ${JSON.stringify(key)} is among other keys`);
      return [unescapeKey(key), decodeValue(field)];
    }),
  );
}

function decodeItems(items: Json[]): unknown[] {
  const array: unknown[] = [];
  for (const item of items) {
    const holes = isJsonObject(item) && Object.keys(item).length === 1 ? item.$holes : undefined;
    if (holes === undefined) array.push(decodeValue(item));
    else if (Number.isInteger(holes) && Number(holes) > 0) array.length += Number(holes);
    else throw badTag("$holes");
  }
  return array;
}

function decodeTagged(tag: string, body: Json): unknown {
  if (tag === "$undefined" && body === true) return undefined;
  if (tag === "$number" && SPECIAL_NUMBERS.includes(body)) return Number(body);
  if (tag === "$date" && body === null) return new Date(NaN);
  if (tag === "$nullPrototype" && isJsonObject(body)) {
    return Object.setPrototypeOf(decodeFields(body), null);
  }
  if (typeof body === "string") return decodeFromText(tag, body);
  if (Array.isArray(body)) return decodeFromList(tag, body);
  throw badTag(tag);
}

function decodeFromText(tag: string, text: string): unknown {
  if (tag === "$bigint" && /^-?\d+$/.test(text)) return BigInt(text);
  if (tag === "$date" && !Number.isNaN(Date.parse(text))) return new Date(text);
  if (tag === "$buffer" && text.length % 2 === 0 && !/[^\da-f]/i.test(text)) {
    return Buffer.from(text, "hex");
  }
  throw badTag(tag);
}

function decodeFromList(tag: string, list: Json[]): unknown {
  const items = list.map(decodeValue);
  if (tag === "$set") return new Set(items);
  if (tag === "$map" && items.every(isPair)) return new Map(items);
  if (tag === "$regexp" && isPair(items) && items.every((it) => typeof it === "string")) {
    return new RegExp(items[0] as string, items[1] as string);
  }
  const type = TYPED_ARRAYS.find(({ name }) => tag === `$${name}`);
  if (type === undefined) throw badTag(tag);
  return fillTypedArray(type, items);
}

function fillTypedArray(type: TypedArrayClass, items: unknown[]): object {
  const array = new type(items.length);
  for (const [index, item] of items.entries()) {
    const isRightType = typeof item === typeof array[index];
    if (isRightType) array[index] = item;
    // A number out of range would wrap round without a word.
    if (!isRightType || !Object.is(array[index], item)) throw badTag(`$${type.name}`);
  }
  return array;
}

const isPair = (item: unknown): item is [unknown, unknown] =>
  Array.isArray(item) && item.length === 2;

const badTag = (tag: string): Error =>
  new Error(`the tag ${JSON.stringify(tag)} is unknown or holds the wrong data`);
