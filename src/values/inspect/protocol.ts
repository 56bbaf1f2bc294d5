import { showsAllPrivateMembers } from "./private-members.js";
import {
  chainFrom,
  isNativeFunction,
  membersOf,
  ownValue,
  sourceOf,
  type Member,
} from "./reflect.js";

/** The ways in which the instances of a class show their state. */
export interface Protocol {
  /** Its public getters, but for those of built-in classes, which show too little. */
  getters: string[];
  /** Its methods that only return a field, and so are safe to call. */
  readers: string[];
  /** Which of `toJSON`, `valueOf` and `toString` it has of its own. */
  conversions: string[];
  /** Whether it is iterable without being an iterator, which reading would use up. */
  isIterable: boolean;
  hasEquals: boolean;
  /** The data in prototypes that belong to no class, as in `Object.create(defaults)`. */
  inheritedKeys: string[];
  hasMethod(key: PropertyKey): boolean;
  /** Whether these members between them reach every private field. */
  reach(keys: readonly PropertyKey[]): boolean;
}

export const CONVERSIONS: readonly string[] = ["toJSON", "valueOf", "toString"];
const RETURNS_A_FIELD =
  /^(?:function\s*)?[\w$]*\s*\(\)\s*\{\s*return\s+(?:this\.(?:#|_(?!_))[\w$]+|[\w$]+\.get\(this\)|__privateGet\d*\(this, [\w$]+\))(?:\.[\w$]+)*;?\s*\}$/;

const READS_THE_CLOCK = /\b(?:Date|performance)\.now\(|\bnew Date\(\)/;

const protocols = new WeakMap<object, Protocol>();

/** Nothing for a plain object. */
export function protocolOf(object: object): Protocol | undefined {
  const prototype: object | null = Object.getPrototypeOf(object);
  if (prototype === null || prototype === Object.prototype) return undefined;
  let protocol = protocols.get(prototype);
  if (!protocol) protocols.set(prototype, (protocol = study(prototype)));
  return protocol;
}

/** By convention, a name that starts or ends with an underscore is not for a class's users. */
export function isPublic(key: PropertyKey): key is string {
  return typeof key === "string" && !/^_|_$|^constructor$/.test(key);
}

function study(prototype: object): Protocol {
  const members = new Map<PropertyKey, Member & { isOwn: boolean }>();
  const classSources: string[] = [];
  for (const level of chainFrom(prototype).reverse()) {
    const isOwn = !isBuiltIn(level);
    for (const member of membersOf(level)) members.set(member.key, { ...member, isOwn });
    const constructor = ownValue(level, "constructor");
    if (isOwn && typeof constructor === "function") classSources.push(sourceOf(constructor));
  }
  const isMethod = (key: PropertyKey): boolean => members.get(key)?.isGetter === false;
  const publicKeys = (test: (member: Member) => boolean): string[] =>
    [...members.values()].flatMap((it) => (it.isOwn && test(it) ? [it.key] : [])).filter(isPublic);
  const reached = new Map<string, boolean>();
  return {
    getters: publicKeys((it) => it.isGetter && !READS_THE_CLOCK.test(it.source)),
    readers: publicKeys((it) => !it.isGetter && RETURNS_A_FIELD.test(it.source)),
    conversions: CONVERSIONS.filter(isMethod),
    isIterable: isMethod(Symbol.iterator) && !isMethod("next"),
    hasEquals: isMethod("equals"),
    inheritedKeys: chainFrom(prototype)
      .flatMap((level) => (Object.hasOwn(level, "constructor") ? [] : Object.keys(level)))
      .filter((key) => !isMethod(key)),
    hasMethod: isMethod,
    reach(keys) {
      const id = keys.map(String).join();
      if (!reached.has(id)) reached.set(id, showsAllPrivateMembers(classSources, members, keys));
      return reached.get(id)!;
    },
  };
}

/** Node writes web classes such as Headers in JavaScript. */
export function isBuiltIn(prototype: object): boolean {
  const constructor = ownValue(prototype, "constructor");
  if (typeof constructor !== "function") return false;
  const tag = ownValue(prototype, Symbol.toStringTag);
  const isWebClass = typeof tag === "string" && tag === ownValue(constructor, "name");
  return isNativeFunction(constructor) || (isWebClass && tag in globalThis);
}
