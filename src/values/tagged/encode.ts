import { Buffer } from "node:buffer";
import { types } from "node:util";
import { escapeKey, MAX_DEPTH, TYPED_ARRAYS, type Json, type JsonObject } from "./tags.js";

class Unfaithful extends Error {}

/** The value as tagged JSON, or undefined if decoding that would not give the same value back. */
export function encodeValue(value: unknown): Json | undefined {
  try {
    return new Encoder().encode(value, 0);
  } catch {
    // Besides `Unfaithful`, a built-in method throws on an object that only inherits from its class.
    return undefined;
  }
}

function insist(isFaithful: boolean): asserts isFaithful {
  if (!isFaithful) throw new Unfaithful();
}

class Encoder {
  private readonly seen = new Set<object>();
  private readonly views = new Map<ArrayBufferLike, ArrayBufferView[]>();

  encode(value: unknown, depth: number): Json {
    if (value === null || typeof value === "string" || typeof value === "boolean") return value;
    if (value === undefined) return { $undefined: true };
    if (typeof value === "bigint") return { $bigint: String(value) };
    if (typeof value === "number") {
      if (Object.is(value, -0)) return { $number: "-0" };
      return Number.isFinite(value) ? value : { $number: String(value) };
    }
    insist(typeof value === "object" && !types.isProxy(value));
    insist(!this.seen.has(value) && depth < MAX_DEPTH);
    this.seen.add(value);
    return this.encodeObject(value, depth + 1);
  }

  private encodeObject(object: object, depth: number): Json {
    const prototype: unknown = Object.getPrototypeOf(object);
    if (Array.isArray(object)) {
      insist(prototype === Array.prototype);
      return this.encodeItems(object, depth);
    }
    if (types.isTypedArray(object)) return this.encodeView(object, depth);
    if (prototype === Object.prototype) return this.encodeFields(object, depth);
    if (prototype === null) return { $nullPrototype: this.encodeFields(object, depth) };

    const ownKeys = Reflect.ownKeys(object).length;
    if (prototype === RegExp.prototype) {
      const { source, flags, lastIndex } = object as RegExp;
      insist(ownKeys === 1 && lastIndex === 0);
      return { $regexp: [source, flags] };
    }
    insist(ownKeys === 0);
    const encode = (item: unknown): Json => this.encode(item, depth);
    if (prototype === Date.prototype) return { $date: (object as Date).toJSON() };
    if (prototype === Set.prototype) return { $set: Array.from(object as Set<unknown>, encode) };
    insist(prototype === Map.prototype);
    return { $map: Array.from(object as Map<unknown, unknown>, (entry) => entry.map(encode)) };
  }

  private encodeFields(object: object, depth: number): JsonObject {
    // `fromEntries` defines its keys, so `__proto__` stays a key.
    return Object.fromEntries(
      Reflect.ownKeys(object).map((key) => {
        insist(typeof key === "string");
        return [escapeKey(key), this.encode(plainProperty(object, key), depth)];
      }),
    );
  }

  private encodeItems(array: unknown[], depth: number): Json[] {
    const items: Json[] = [];
    let next = 0;
    for (const key of Reflect.ownKeys(array)) {
      if (key === "length") continue;
      const index = Number(key);
      insist(String(index) === key && Number.isInteger(index));
      insist(index >= next && index < array.length);
      if (index > next) items.push({ $holes: index - next });
      items.push(this.encode(plainProperty(array, key), depth));
      next = index + 1;
    }
    if (array.length > next) items.push({ $holes: array.length - next });
    return items;
  }

  private encodeView(view: NodeJS.TypedArray, depth: number): Json {
    insist(Reflect.ownKeys(view).length === view.length);
    insist(!types.isSharedArrayBuffer(view.buffer));
    const siblings = this.views.get(view.buffer) ?? [];
    insist(!siblings.some((other) => overlap(view, other)));
    this.views.set(view.buffer, [...siblings, view]);

    const prototype: unknown = Object.getPrototypeOf(view);
    // Small Buffers are slices of one pool, which is no part of their value.
    if (prototype === Buffer.prototype) return { $buffer: (view as Buffer).toString("hex") };
    const type = TYPED_ARRAYS.find((it) => it.prototype === prototype);
    insist(type !== undefined && view.byteLength === view.buffer.byteLength);
    return { [`$${type.name}`]: Array.from<unknown, Json>(view, (it) => this.encode(it, depth)) };
  }
}

function plainProperty(object: object, key: string): unknown {
  const property = Object.getOwnPropertyDescriptor(object, key)!;
  insist("value" in property && property.enumerable === true);
  return property.value;
}

function overlap(a: ArrayBufferView, b: ArrayBufferView): boolean {
  return a.byteOffset < b.byteOffset + b.byteLength && b.byteOffset < a.byteOffset + a.byteLength;
}
