import { elementsOf, entriesOf, itemsOf, scalarOf } from "../inspect/contents.js";
import { kindOf } from "../inspect/kind.js";
import { seeThrough } from "../inspect/proxies.js";
import { isObject } from "../inspect/reflect.js";
import { unlistedStateOf } from "../inspect/unlisted.js";
import { viewOf, type View } from "../inspect/view.js";
import { isDecimal } from "./decimals.js";

/** Hashing to a fixed depth gives equal cyclic values equal hashes, however they are unrolled. */
const DEPTH = 12;
/** A sparse array can be billions long while holding nothing. */
const MAX_ELEMENTS = 1 << 24;

const float = new Float64Array(1);
const floatHalves = new Int32Array(float.buffer);

/** What a hash overlooks, so that values which differ only in that get the same one. */
export interface Blindness {
  numbers?: boolean;
  opaqueIdentity?: boolean;
}

/** Hashes by structure: values that compare as the same have the same hash. */
export class Hasher {
  private readonly hashesByDepth: Map<object, number>[] = [];
  private readonly identities = new Map<unknown, number>();

  constructor(private readonly blindTo: Blindness = {}) {}

  hash(value: unknown, depth = 0): number {
    if (!isObject(value)) return this.hashAtom(value);
    if (depth === DEPTH) return 0;
    const hashes = (this.hashesByDepth[depth] ??= new Map());
    let hash = hashes.get(value);
    if (hash === undefined)
      hashes.set(value, (hash = this.hashObject(seeThrough(value), depth + 1)));
    return hash;
  }

  private hashObject(object: object, depth: number): number {
    const kind = kindOf(object);
    const view = viewOf(object, kind);
    if (view && (view.needs !== "more than it shows" || this.blindTo.opaqueIdentity)) {
      return this.hashView(object, view, depth);
    }
    let hash = kind.length;
    switch (kind) {
      case "opaque":
        return this.blindTo.opaqueIdentity ? hash : this.identityOf(object);
      case "array":
        return this.hashSequence(object as unknown[], depth);
      case "arrayBuffer":
      case "dataView":
      case "typedArray":
        return this.hashSequence(elementsOf(object), depth);
      // Addition makes the order of entries irrelevant.
      case "map":
        for (const [key, value] of entriesOf(object)) {
          hash = (hash + mix(this.hash(key, depth), this.hash(value, depth))) | 0;
        }
        return hash;
      case "set":
        for (const item of itemsOf(object)) hash = (hash + mix(0, this.hash(item, depth))) | 0;
        return hash;
      default: {
        const keys = Object.keys(object);
        const unlisted =
          keys.length === 0 &&
          kind === "object" &&
          !hasSymbolFields(object) &&
          unlistedStateOf(object, false);
        hash = this.hashAtom(kind === "error" ? (object as Error).message : scalarOf(object, kind));
        return (
          (hash + (unlisted ? this.hash(unlisted, depth) : this.hashFields(object, keys, depth))) |
          0
        );
      }
    }
  }

  private hashFields(object: object, keys: string[], depth: number): number {
    let hash = 0;
    for (const key of keys) {
      hash = (hash + mix(hashText(key), this.hash(Reflect.get(object, key), depth))) | 0;
    }
    return hash;
  }

  private hashView(object: object, view: View, depth: number): number {
    const { text, items = [], fields } = view;
    if (this.blindTo.numbers && isDecimal(object, view)) return 1;
    if (text !== undefined) return hashText(text);
    // Getters that give objects may branch without end.
    const keys = Object.keys(fields).filter((key) => key === "toJSON()" || !isObject(fields[key]));
    let hash = this.hashFields(fields, keys, depth);
    for (const item of items) hash = (hash + mix(0, this.hash(item, depth))) | 0;
    return hash;
  }

  private hashSequence(items: ArrayLike<unknown>, depth: number): number {
    let hash = items.length | 0;
    if (items.length > MAX_ELEMENTS) return hash;
    for (let at = 0; at < items.length; at++) hash = mix(hash, this.hash(items[at], depth));
    return hash;
  }

  private hashAtom(atom: unknown): number {
    switch (typeof atom) {
      case "string":
        return hashText(atom);
      case "number":
        // NaN has many bit patterns.
        if (this.blindTo.numbers || Number.isNaN(atom)) return 1;
        float[0] = atom;
        return mix(floatHalves[0]!, floatHalves[1]!);
      case "function":
      case "symbol":
        return this.identityOf(atom);
      case "undefined":
        return 2;
      default:
        return mix(3, hashText(String(atom)));
    }
  }

  private identityOf(value: unknown): number {
    if (!this.identities.has(value)) this.identities.set(value, mix(4, this.identities.size));
    return this.identities.get(value)!;
  }
}

function hasSymbolFields(object: object): boolean {
  const isEnumerable = (key: symbol): boolean =>
    Object.prototype.propertyIsEnumerable.call(object, key);
  return Object.getOwnPropertySymbols(object).some(isEnumerable);
}

export function hashText(text: string): number {
  let hash = text.length;
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

function mix(hash: number, value: number): number {
  let mixed = Math.imul(hash ^ 0x5bd1e995, 0x9e3779b1);
  mixed = Math.imul((mixed ^ (mixed >>> 15)) + value, 0x85ebca6b);
  return mixed ^ (mixed >>> 13);
}
