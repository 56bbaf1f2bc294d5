import { types } from "node:util";
import { claimsNoOrder, itemsShownBy } from "./collections.js";
import { classNameOf, kindOf, type Kind } from "./kind.js";
import { isBuiltIn, isPublic, protocolOf, type Protocol } from "./protocol.js";
import { attempt, chainFrom, isObject, ownValue } from "./reflect.js";

/** What an object shows of itself, where its properties are out of reach or are not its meaning. */
export interface View {
  /**
   * A scalar stands for one date or number. Both it and a collection have ordinary properties too,
   * but some of those are caches, or depend on how the object was built.
   */
  sort: "hidden" | "scalar" | "collection";
  name: string;
  /** What its `toJSON` gives, if that is a string. */
  text?: string;
  items?: unknown[];
  /** Its properties and getters. What a method gives is under a key such as "toJSON()". */
  fields: Record<string, unknown>;
  /** What it takes to be sure that two objects which show the same are the same. */
  needs: "nothing" | "equals" | "more than it shows";
}

/** Runs the object's code, but never throws. Gives nothing where the properties say it all. */
export function viewOf(object: object, kind: Kind = kindOf(object)): View | undefined {
  if (kind !== "object" && (kind !== "opaque" || types.isProxy(object))) return undefined;
  const protocol = protocolOf(object);
  if (protocol === undefined) return undefined;
  if (kind === "opaque") return attempt(() => hiddenView(object, protocol));
  const { conversions, isIterable } = protocol;
  if (isIterable) return attempt(() => collectionView(object, protocol));
  const isScalar = conversions.includes("toJSON") && conversions.includes("valueOf");
  return isScalar ? attempt(() => scalarView(object, protocol)) : undefined;
}

function hiddenView(object: object, protocol: Protocol): View {
  const items = itemsShownBy(object);
  const { conversions, hasEquals } = protocol;
  const shown = readMembers(
    object,
    [],
    conversions.filter((it) => it !== "toString"),
  );
  const text = textIn(shown);
  // A class that reads its text back has said all in it, and its getters can be slow.
  const isAllText = text !== undefined && typeof staticOf(object, "from") === "function";
  if (!isAllText || !hasEquals || !protocol.reach(["toJSON"])) {
    Object.assign(shown, readMembers(object, protocol.getters, protocol.readers));
  }
  const keys = (): PropertyKey[] => [
    ...Object.keys(shown).map((key) => key.replace("()", "")),
    ...(items ? [Symbol.iterator] : []),
  ];
  const isEnough = (all: PropertyKey[]): boolean => all.length > 0 && protocol.reach(all);
  // Text is the last resort, since no tolerance applies to the numbers in it.
  if ((!isEnough(keys()) || types.isRegExp(object)) && conversions.includes("toString")) {
    Object.assign(shown, readMembers(object, [], ["toString"]));
  }

  let needs: View["needs"] = "more than it shows";
  if (hasEquals && isEnough([...keys(), "equals"])) needs = "equals";
  if (isEnough(keys())) needs = "nothing";
  if (protocol.isIterable ? !items : hasUnreadBase(object, protocol)) needs = "more than it shows";
  // An error's message is not enumerable. Its stack says where it was made, not what it is.
  const own = types.isNativeError(object)
    ? Object.getOwnPropertyNames(object).filter((key) => key !== "stack")
    : Object.keys(object);
  const fields = { ...readMembers(object, own, []), ...shown };
  return { sort: "hidden", name: nameOf(object), text, items, fields, needs };
}

/** The getters of a subclass say nothing of what is in the Promise or Response beneath it. */
function hasUnreadBase(object: object, { conversions, hasEquals }: Protocol): boolean {
  if (conversions.length > 0 || hasEquals) return false;
  return chainFrom(Object.getPrototypeOf(object)).some(isBuiltIn);
}

function scalarView(object: object, protocol: Protocol): View | undefined {
  const fields = readMembers(object, [], protocol.conversions);
  const text = textIn(fields);
  if (text === undefined || isObject(fields["valueOf()"])) return undefined;
  // Without `equals` as a second witness, the getters must agree as well.
  if (!protocol.hasEquals) Object.assign(fields, readPrimitives(object, protocol));
  Object.assign(fields, publicFields(object, protocol.hasEquals));
  // A few primitives are the value itself, not a record of how it was built.
  if (!Object.values(object).some(isObject)) Object.assign(fields, primitivesIn({ ...object }));
  return { sort: "scalar", name: nameOf(object), text, fields, needs: "nothing" };
}

function collectionView(object: object, protocol: Protocol): View | undefined {
  const isMapOrSet = claimsNoOrder(object);
  const items = protocol.hasEquals || isMapOrSet ? itemsShownBy(object) : undefined;
  if (items === undefined) return undefined;
  const fields = { ...readPrimitives(object, protocol), ...publicFields(object, isMapOrSet) };
  // The items say this, and a lazy collection may not know it yet.
  delete fields.size;
  return { sort: "collection", name: nameOf(object), items, fields, needs: "nothing" };
}

function publicFields(object: object, onlyPrimitives: boolean): Record<string, unknown> {
  // One that overrides a method is no data.
  const isData = (key: string): boolean => isPublic(key) && !protocolOf(object)!.hasMethod(key);
  const fields = readMembers(object, Object.keys(object).filter(isData), []);
  return onlyPrimitives ? primitivesIn(fields) : fields;
}

function readPrimitives(object: object, { getters, readers }: Protocol): Record<string, unknown> {
  return primitivesIn(readMembers(object, getters, readers));
}

/** Null is left out too: it is how a cache starts. */
function primitivesIn(fields: Record<string, unknown>): Record<string, unknown> {
  const isPrimitive = (value: unknown): boolean =>
    value !== null && value !== undefined && Object(value) !== value;
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => isPrimitive(value)));
}

/** Leaves out what throws, and what is only another instance made from this one, as `negated` is. */
function readMembers(object: object, keys: string[], methods: string[]): Record<string, unknown> {
  const fields: Record<string, unknown> = {};
  const record = (label: string, read: () => unknown): void => {
    const value = read();
    const isSibling =
      isObject(value) && Object.getPrototypeOf(value) === Object.getPrototypeOf(object);
    if (!isSibling || value === read()) fields[label] = value;
  };
  for (const key of keys) attempt(() => record(key, () => Reflect.get(object, key)));
  for (const key of methods) {
    attempt(() => record(`${key}()`, () => Reflect.apply(Reflect.get(object, key), object, [])));
  }
  return fields;
}

function textIn(fields: Record<string, unknown>): string | undefined {
  const text = fields["toJSON()"];
  return typeof text === "string" ? text : undefined;
}

function staticOf(object: object, name: string): unknown {
  return attempt((): unknown => Reflect.get(object.constructor, name));
}

function nameOf(object: object): string {
  const className = classNameOf(object);
  const tag = ownValue(Object.getPrototypeOf(object), Symbol.toStringTag);
  if (typeof tag === "string" && tag !== "Map" && tag !== "Set") return tag;
  // A library that makes a class for each configuration shares one prototype among them.
  const maker = ownValue(object, "constructor");
  return typeof maker === "function" ? String(ownValue(maker, "name")) : className;
}
