import { isKeyed } from "../inspect/collections.js";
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
import { classNameOf, kindOf, type Kind } from "../inspect/kind.js";
import { seeThrough } from "../inspect/proxies.js";
import { attempt, ownValue } from "../inspect/reflect.js";
import { unlistedStateOf } from "../inspect/unlisted.js";
import { viewOf, type View } from "../inspect/view.js";
import { isCall, NAME_WIDTH, printAtom, printKey } from "./atoms.js";
import { escapeControls } from "./escape.js";
import { clip } from "./text.js";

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
const TEXT_WIDTH = 200;
const HIDDEN: Entry = { placeholder: "<hidden state>" };

export function outlineOf(original: object): Outline {
  const object = seeThrough(original);
  const kind = kindOf(object);
  const view = viewOf(object, kind);
  // A vector, say, has its items in public fields, and would show them twice.
  const hasFields =
    view?.sort === "collection" && Object.keys(object).some((key) => key in view.fields);
  if (view && !hasFields) return outlineOfView(object, view);
  const className = clip(escapeControls(classNameOf(object)), NAME_WIDTH);
  if (kind === "opaque") {
    return { title: className, brackets: "{}", standsAlone: false, entries: [HIDDEN], total: 1 };
  }

  const { size, entries } = contentsOf(object, kind);
  // Listing the keys of a long array is slow, and they would come after the cut anyway.
  const keys = (size ?? 0) > MAX_ENTRIES ? [] : shownKeys(object, kind);
  for (const key of keys.slice(0, MAX_ENTRIES)) entries.push(propertyEntry(object, key));
  // With nothing else to show, it would look empty.
  const unlisted = (kind === "object" && keys.length === 0 && unlistedStateOf(object, false)) || {};
  keys.push(...Reflect.ownKeys(unlisted).slice(0, MAX_ENTRIES));
  for (const key of Reflect.ownKeys(unlisted).slice(0, MAX_ENTRIES))
    entries.push(shownEntry(key, unlisted[key]));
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

function outlineOfView(object: object, { name, text, items, fields, needs }: View): Outline {
  const title = clip(escapeControls(name), NAME_WIDTH);
  const last = needs === "nothing" ? [] : [HIDDEN];
  if (text !== undefined) {
    const summary = `${title}(${escapeControls(clip(text, TEXT_WIDTH))})`;
    return { title: summary, brackets: "{}", standsAlone: true, entries: last, total: last.length };
  }
  const first = items?.slice(0, MAX_ENTRIES) ?? [];
  const isMap = first.length > 0 && isKeyed(object, first);
  const named = Object.entries(fields).filter(
    ([key]) => !items || !(isCall(key) || (isMap && first.some(([name]) => name === key))),
  );
  const entries: Entry[] = [
    ...(isMap
      ? first.map(([key, value]) => ({ mapKey: { value: key }, value }))
      : first.map((value) => ({ value }))),
    ...named.map(([key, value]) => shownEntry(key, value)),
    ...last,
  ];
  return {
    title: items ? `${title}(${items.length})` : title,
    brackets: items && !isMap ? "[]" : "{}",
    standsAlone: false,
    entries: entries.slice(0, MAX_ENTRIES),
    total: (items?.length ?? 0) + named.length + last.length,
  };
}

function shownEntry(key: string | symbol, value: unknown): Entry {
  return { label: `${isCall(key) ? key : printKey(key)}: `, value };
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
  // With both halves it stands for a field, as in an observable object.
  const isField = Reflect.get(property, "get") && Reflect.get(property, "set");
  const field = isField && attempt((): Entry => ({ value: Reflect.get(object, key) }));
  return field || { placeholder: Reflect.get(property, "get") ? "[Getter]" : "[Setter]" };
}
