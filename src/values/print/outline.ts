import {
  elementsOf,
  entriesOf,
  isAccessor,
  itemsOf,
  propertyKeysOf,
  propertyOf,
  scalarOf,
  sizeOf,
} from "../inspect/contents.js";
import { classNameOf, kindOf, ownValue, type Kind } from "../inspect/kind.js";
import { escapeControls, quote } from "./escape.js";
import { clip, quotablePrefix } from "./text.js";

export interface Entry {
  /** A property's printed name and colon. */
  label?: string;
  mapKey?: { value: unknown };
  value?: unknown;
  /** Shown in place of a value, such as `[Getter]`. */
  placeholder?: string;
}

/** One level of an object, ready to lay out. */
export interface Outline {
  /** What precedes the brackets: `Map(2)`, `Account`, or a whole Date. */
  title: string;
  brackets: "[]" | "{}";
  /** Whether the title is complete without empty brackets. */
  standsAlone: boolean;
  /** The first few of `total`. */
  entries: Entry[];
  total: number;
}

/** More than a report has room for. */
const MAX_ENTRIES = 200;
const NAME_WIDTH = 40;

/** Looks at an object without running any of its code. */
export function outlineOf(object: object): Outline {
  const kind = kindOf(object);
  const className = clip(escapeControls(classNameOf(object)), NAME_WIDTH);
  if (kind === "opaque") {
    // The public fields of a class with private ones still tell its instances apart.
    const fields = className === "Proxy" ? [] : Object.keys(object).slice(0, MAX_ENTRIES);
    const entries = fields.map((key) => propertyEntry(object, key));
    entries.push({ placeholder: "<hidden state>" });
    return { title: className, brackets: "{}", standsAlone: false, entries, total: entries.length };
  }

  const { size, entries } = contentsOf(object, kind);
  // Listing the keys of a long array is slow, and they would come after the cut anyway.
  const keys = (size ?? 0) > MAX_ENTRIES ? [] : shownKeys(object, kind);
  for (const key of keys.slice(0, MAX_ENTRIES)) entries.push(propertyEntry(object, key));
  const summary = summaryOf(object, kind, className);
  const isLiteral = className === (kind === "array" ? "Array" : "Object");
  return {
    title: summary ?? (isLiteral ? "" : className + (size === undefined ? "" : `(${size})`)),
    brackets: size === undefined || kind === "map" || kind === "set" ? "{}" : "[]",
    standsAlone: summary !== undefined,
    entries,
    total: (size ?? 0) + keys.length,
  };
}

function contentsOf(object: object, kind: Kind): { size?: number; entries: Entry[] } {
  switch (kind) {
    case "array": {
      const size = (object as unknown[]).length;
      const length = Math.min(size, MAX_ENTRIES);
      return { size, entries: Array.from({ length }, (_, at) => peek(object, at)) };
    }
    case "map": {
      const entries = firstOf(entriesOf(object)).map(([key, value]) => ({
        mapKey: { value: key },
        value,
      }));
      return { size: sizeOf(object, kind), entries };
    }
    case "set":
      return {
        size: sizeOf(object, kind),
        entries: firstOf(itemsOf(object)).map((value) => ({ value })),
      };
    case "arrayBuffer":
    case "dataView":
    case "typedArray": {
      const elements = elementsOf(object);
      const length = Math.min(elements.length, MAX_ENTRIES);
      const entries = Array.from({ length }, (_, at) => ({ value: elements[at] }));
      return { size: elements.length, entries };
    }
    default:
      return { entries: [] };
  }
}

function firstOf<T>(items: Iterable<T>): T[] {
  const first: T[] = [];
  for (const item of items) if (first.push(item) === MAX_ENTRIES) break;
  return first;
}

function shownKeys(object: object, kind: Kind): (string | symbol)[] {
  const keys = propertyKeysOf(object, kind);
  const named = kind === "array" ? keys.slice(keys.indexOf("length")) : keys;
  return named.filter((key) => {
    if (kind === "error" && (key === "cause" || key === "errors")) return true;
    return Object.prototype.propertyIsEnumerable.call(object, key);
  });
}

function summaryOf(object: object, kind: Kind, className: string): string | undefined {
  const scalar = scalarOf(object, kind);
  switch (kind) {
    case "date":
      return `${className}(${new Date(scalar as number).toJSON() ?? "invalid"})`;
    case "regexp":
      return escapeControls(scalar as string);
    case "url":
    case "searchParams":
    case "boxed":
      return `${className}(${printAtom(scalar)})`;
    case "error": {
      const message = ownValue(object, "message");
      return `${className}(${typeof message === "string" ? printAtom(message) : ""})`;
    }
    default:
      return undefined;
  }
}

function propertyEntry(object: object, key: string | symbol): Entry {
  return { label: `${printKey(key)}: `, ...peek(object, key) };
}

function peek(object: object, key: PropertyKey): Entry {
  const property = propertyOf(object, key);
  if (!property) return { placeholder: "<empty>" };
  if (!isAccessor(property)) return { value: property.value };
  return { placeholder: Reflect.get(property, "get") ? "[Getter]" : "[Setter]" };
}

/** A key as an object literal would have it. */
export function printKey(key: string | symbol): string {
  if (typeof key === "symbol") return `[${clip(printAtom(key), NAME_WIDTH)}]`;
  if (key.length <= NAME_WIDTH && /^(?:[A-Za-z_$][\w$]*|\d+)$/.test(key)) return key;
  const shown = quotablePrefix(key, NAME_WIDTH);
  return shown === key ? quote(key) : `${quote(shown)}…`;
}

/** A primitive or a function, at whatever length it takes. */
export function printAtom(atom: unknown): string {
  switch (typeof atom) {
    case "string":
      return quote(atom);
    case "bigint":
      return `${atom}n`;
    case "function": {
      const name = ownValue(atom, "name");
      return typeof name === "string" && name ? `[Function ${escapeControls(name)}]` : "[Function]";
    }
    default:
      return Object.is(atom, -0) ? "-0" : escapeControls(String(atom));
  }
}
