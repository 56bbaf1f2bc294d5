import { types } from "node:util";
import { isObject } from "../../values/inspect/reflect.js";
import { quote } from "../../values/print/escape.js";

const WIDTH = 80;

/** JavaScript that makes this value again. It takes whatever tagged JSON can hold. */
export function literalOf(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `${value}n`;
  if (!isObject(value)) return Object.is(value, -0) ? "-0" : String(value);
  if (Array.isArray(value)) return arrayLiteral(value);
  if (Buffer.isBuffer(value)) return `Buffer.from("${value.toString("hex")}", "hex")`;
  if (types.isDate(value)) return `new Date(${literalOf(value.toJSON() ?? NaN)})`;
  if (types.isRegExp(value)) return `new RegExp(${quote(value.source)}, ${quote(value.flags)})`;
  if (types.isMap(value) || types.isSet(value) || types.isTypedArray(value))
    return `new ${value.constructor.name}(${literalOf([...value])})`;
  const fields = Object.entries(value).map(([key, it]) => `${keyOf(key)}: ${literalOf(it)}`);
  if (Object.getPrototypeOf(value) === null) fields.unshift("__proto__: null");
  return layOut("{ ", fields, " }");
}

/** Unless it is computed, a key `__proto__` would set the prototype. */
function keyOf(key: string): string {
  if (key === "__proto__") return `[${quote(key)}]`;
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : quote(key);
}

function arrayLiteral(items: unknown[]): string {
  if (Object.keys(items).length < items.length)
    return `Object.assign(Array(${items.length}), ${literalOf(Object.fromEntries(Object.entries(items)))})`;
  return layOut("[", items.map(literalOf), "]");
}

/** On one line if they fit, and otherwise on a line each. */
function layOut(open: string, entries: string[], close: string): string {
  if (entries.length === 0) return open.trim() + close.trim();
  const line = open + entries.join(", ") + close;
  if (line.length <= WIDTH && !line.includes("\n")) return line;
  const body = entries.map((entry) => `  ${entry.replaceAll("\n", "\n  ")},\n`).join("");
  return `${open.trim()}\n${body}${close.trim()}`;
}
