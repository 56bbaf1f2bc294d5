import { elementsOf, entriesOf, itemsOf, scalarOf } from "./contents.js";
import { kindOf } from "./kind.js";
import { seeThrough } from "./proxies.js";
import { attempt, isObject } from "./reflect.js";
import { viewOf } from "./view.js";

/** Something in a value, and the key or index that holds it. */
export type Held = [key: string | number, value: unknown];

/** A value and what it shows at any depth, the shallowest first, up to `limit` of them. */
export function partsOf(root: unknown, limit: number): Held[] {
  const parts: Held[] = [["", root]];
  const seen = new Set<object>();
  // Iterating an array visits what is added meanwhile.
  for (const [, value] of parts) {
    if (parts.length >= limit) break;
    if (!isObject(value) || seen.has(value)) continue;
    seen.add(value);
    attempt(() => {
      for (const child of childrenOf(seeThrough(value))) if (parts.push(child) >= limit) return;
    });
  }
  return parts;
}

function* childrenOf(object: object): Iterable<Held> {
  const kind = kindOf(object);
  const view = viewOf(object, kind);
  if (view) {
    yield* Object.entries(view.fields);
    for (const item of view.items ?? []) yield ["", item];
    return;
  }
  switch (kind) {
    case "opaque":
      return;
    case "object":
    case "error":
      return yield* Object.entries(object);
    case "map":
      for (const [key, value] of entriesOf(object)) {
        yield ["", key];
        yield [typeof key === "string" ? key : "", value];
      }
      return;
    case "set":
      for (const item of itemsOf(object)) yield ["", item];
      return;
    case "array":
    case "arrayBuffer":
    case "dataView":
    case "typedArray": {
      const items = kind === "array" ? (object as unknown[]) : elementsOf(object);
      for (let at = 0; at < items.length; at++) yield [at, items[at]];
      return;
    }
    default:
      yield ["", String(scalarOf(object, kind))];
  }
}
