import { isKeyed, isMadeOf } from "../inspect/collections.js";
import { entriesOf, itemsOf } from "../inspect/contents.js";
import type { Kind } from "../inspect/kind.js";
import { protocolOf } from "../inspect/protocol.js";
import { isObject } from "../inspect/reflect.js";
import { dataPrototypesOf } from "../inspect/unlisted.js";
import { viewOf } from "../inspect/view.js";
import type { Fill, Resolve } from "./part.js";

/** What is left to do to the copy of an object, once it has its properties. */
export function fillOf(source: object, kind: Kind, resolve: Resolve): Fill | undefined {
  if (kind === "map") return mapFill(source, resolve);
  if (kind === "set") return setFill(source, resolve);
  return protocolOf(source)?.hasMethod("hashCode") ? rehashFill(source, resolve) : undefined;
}

/** Gives the copy of an output its own copy of the data that it inherits. */
export function prototypeFill(source: object, resolve: Resolve): Fill | undefined {
  const prototype: object | null = Object.getPrototypeOf(source);
  if (dataPrototypesOf(source)[0] !== prototype) return undefined;
  const inherited = resolve(prototype);
  return (copy, made) => Object.setPrototypeOf(copy, inherited(made) as object);
}

function mapFill(map: object, resolve: Resolve): Fill {
  const entries = Array.from(entriesOf(map), ([key, value], position) => ({
    key: resolve(key, { position }),
    value: resolve(value, { mapKey: key }),
  }));
  return (copy, made) => {
    for (const { key, value } of entries) Map.prototype.set.call(copy, key(made), value(made));
  };
}

function setFill(set: object, resolve: Resolve): Fill {
  const items = Array.from(itemsOf(set), (item, position) => resolve(item, { position }));
  return (copy, made) => {
    for (const item of items) Set.prototype.add.call(copy, item(made));
  };
}

/** A hash table files an object by its identity, so it would not find the copies of its keys. */
function rehashFill(table: object, resolve: Resolve): Fill | undefined {
  const items = viewOf(table)?.items ?? [];
  const isMap = isKeyed(table, items);
  const rows: unknown[][] = isMap ? items : items.map((item) => [item]);
  const isByIdentity = (key: unknown): boolean => isObject(key) && !("hashCode" in key);
  if (!rows.some(([key]) => isByIdentity(key)) || !isMadeOf(table, items)) return undefined;
  const cells = rows.map((row, position) => row.map((cell) => resolve(cell, { position })));
  return (copy, made) => {
    const copied = cells.map((row) => row.map((cell) => cell(made)));
    Object.assign(copy, Reflect.construct(table.constructor, [isMap ? copied : copied.flat()]));
  };
}
