import { sizeOf } from "../values/inspect/contents.js";
import { kindOf } from "../values/inspect/kind.js";
import { isObject, ownValue } from "../values/inspect/reflect.js";

/** Nothing, no text, or a collection without items. */
export function isEmpty(value: unknown): boolean {
  if (!isObject(value)) return value === undefined || value === null || value === "";
  const kind = kindOf(value);
  if (kind === "map" || kind === "set") return sizeOf(value, kind) === 0;
  if (kind === "array" || kind === "typedArray") return (value as unknown[]).length === 0;
  return isPlain(value) && Reflect.ownKeys(value).length === 0;
}

/** A boolean, or a record that says no more than one, such as `{ valid: true, errors: [] }`. */
export function isYesOrNo(value: unknown): boolean {
  if (!isObject(value)) return typeof value === "boolean";
  if (kindOf(value) !== "object" && kindOf(value) !== "array") return false;
  const parts = Object.keys(value).map((key) => ownValue(value, key));
  const answers = parts.filter((part) => !isEmpty(part));
  return answers.length > 0 && answers.every((part) => typeof part === "boolean");
}

/** An instance without fields may still have getters that answer from elsewhere. */
export function isPlain(object: object): boolean {
  if (kindOf(object) !== "object") return false;
  const prototype: unknown = Object.getPrototypeOf(object);
  return prototype === null || prototype === Object.prototype;
}
