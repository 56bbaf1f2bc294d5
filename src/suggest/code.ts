// Relations are kept as code. What is tried and confirmed is thus the very text that is written.

import { runInThisContext } from "node:vm";
import { OWN_LIBRARY, OWN_TRANSFORMS, ownRequire } from "../loader/paths.js";
import { isObject } from "../values/inspect/kind.js";
import { quote } from "../values/print/escape.js";

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const LONGEST_LITERAL = 80;

const compiled = new Map<string, unknown>();
let scope: object | undefined;

/** The value of an expression, in which the library and the stock are in scope. */
export function evaluate<Value>(code: string): Value {
  if (!compiled.has(code)) {
    scope ??= { ...ownRequire(OWN_LIBRARY), ...ownRequire(OWN_TRANSFORMS) };
    const make = runInThisContext(`({ ${Object.keys(scope!).join()} }) => (${code})`);
    compiled.set(code, make(scope));
  }
  return compiled.get(code) as Value;
}

export const keyCode = (key: string): string => {
  if (key === "__proto__") return `[${quote(key)}]`;
  return IDENTIFIER.test(key) ? key : quote(key);
};

export function memberCode(holder: string, key: string): string {
  if (IDENTIFIER.test(key)) return `${holder}.${key}`;
  return `${holder}[${/^(?:0|[1-9]\d{0,8})$/.test(key) ? key : quote(key)}]`;
}

export const arrowCode = (parameters: string, body: string): string =>
  `(${parameters}) => ${body.startsWith("{") ? `(${body})` : body}`;

/** Undefined unless the value is plain data, and short. */
export function literalCode(value: unknown, depth = 0): string | undefined {
  if (typeof value === "string") return value.length > LONGEST_LITERAL ? undefined : quote(value);
  if (!isObject(value)) {
    return ["function", "symbol", "bigint"].includes(typeof value) ? undefined : String(value);
  }
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  if (!isPlain || depth > 3) return undefined;
  const parts = Object.values(value).map((part) => literalCode(part, depth + 1));
  if (parts.includes(undefined)) return undefined;
  const fields = Object.keys(value).map((key, at) => `${keyCode(key)}: ${parts[at]}`);
  const code = Array.isArray(value) ? `[${parts.join(", ")}]` : `{ ${fields.join(", ")} }`;
  return code.length > LONGEST_LITERAL ? undefined : code;
}

/** "LinesUnitPrice" for `["lines", "*", "unit_price"]`. */
export const titleOf = (path: readonly string[]): string =>
  path
    .flatMap((step) => step.match(/[\p{L}\d]+/gu) ?? [])
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join("");

/** Puts a name in the place of each `%` of a phrase, but for those in its string literals. */
export const fill = (phrase: string, name: string): string =>
  phrase.replace(/"(?:\\.|[^"\\])*"|%/g, (match) => (match === "%" ? name : match));
