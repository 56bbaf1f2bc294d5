import { URL, URLSearchParams } from "node:url";
import { types } from "node:util";
import { outsideStateTest } from "./outside-state.js";
import { declaresPrivateMembers } from "./private-members.js";
import { isBuiltIn } from "./protocol.js";
import { isNativeFunction, ownValue, sourceOf } from "./reflect.js";

export { isObject, ownValue, sourceOf } from "./reflect.js";

/** Where an object keeps its state. That of an opaque one is out of reach. */
export type Kind =
  | "object"
  | "array"
  | "map"
  | "set"
  | "date"
  | "regexp"
  | "url"
  | "searchParams"
  | "boxed"
  | "error"
  | "arrayBuffer"
  | "typedArray"
  | "dataView"
  | "opaque";

/** What a prototype chain says about the objects that inherit from it. */
interface Lineage {
  className: string;
  kind: Kind;
  /** Inheriting from `Map.prototype` does not make an object a Map. */
  isGenuine?: (object: object) => boolean;
  /** Why the kind is opaque. */
  hides?: string;
}

type Base = Omit<Lineage, "className">;

/** Looked up by name, because each realm has its own copy of these classes. */
const NATIVE_BASES = new Map<string, Base>([
  ["Object", { kind: "object" }],
  ["Array", { kind: "array", isGenuine: Array.isArray }],
  ["Map", { kind: "map", isGenuine: types.isMap }],
  ["Set", { kind: "set", isGenuine: types.isSet }],
  ["Date", { kind: "date", isGenuine: types.isDate }],
  ["RegExp", { kind: "regexp", isGenuine: types.isRegExp }],
  ["Error", { kind: "error" }],
  ["ArrayBuffer", { kind: "arrayBuffer", isGenuine: types.isAnyArrayBuffer }],
  ["SharedArrayBuffer", { kind: "arrayBuffer", isGenuine: types.isAnyArrayBuffer }],
  ["TypedArray", { kind: "typedArray", isGenuine: types.isTypedArray }],
  ["DataView", { kind: "dataView", isGenuine: types.isDataView }],
  ...["Number", "String", "Boolean", "BigInt", "Symbol"].map((name): [string, Base] => [
    name,
    { kind: "boxed", isGenuine: types.isBoxedPrimitive },
  ]),
]);

const HIDDEN_STATE: Base = { kind: "opaque", hides: "hidden state" };
const PRIVATE_FIELDS: Base = { kind: "opaque", hides: "#private fields" };
const NO_PROTOTYPE: Lineage = { className: "[null prototype]", kind: "object" };

const lineages = new WeakMap<object, Lineage>([
  [URL.prototype, { className: "URL", kind: "url", isGenuine: answers(URL.prototype) }],
  [
    URLSearchParams.prototype,
    {
      className: "URLSearchParams",
      kind: "searchParams",
      isGenuine: answers(URLSearchParams.prototype),
    },
  ],
]);

/** Classifies an object of any realm. Its code runs only as `outsideStateTest` says. */
export function kindOf(object: object): Kind {
  if (types.isProxy(object)) return "opaque";
  const prototype: object | null = Object.getPrototypeOf(object);
  if (prototype === Object.prototype && !Array.isArray(object)) return "object";
  if (prototype === null && types.isExternal(object)) return "opaque";
  const { kind, isGenuine } = lineageOf(prototype);
  if (kind === "opaque") return kind;
  if (Array.isArray(object)) return "array";
  if (kind === "object" && prototype !== null && keepsStateOutside(object, prototype))
    return "opaque";
  return !isGenuine || isGenuine(object) ? kind : "object";
}

/** The kind that a prototype is meant for. */
export function baseKindOf(prototype: object | null): Kind {
  return lineageOf(prototype).kind;
}

const outsideStateTests = new WeakMap<object, (instance: object) => boolean>();
const never = (): boolean => false;

function keepsStateOutside(object: object, prototype: object): boolean {
  let test = outsideStateTests.get(prototype);
  if (!test) outsideStateTests.set(prototype, (test = outsideStateTest(prototype) ?? never));
  return test(object);
}

export function classNameOf(object: object): string {
  return types.isProxy(object) ? "Proxy" : lineageOf(Object.getPrototypeOf(object)).className;
}

/** Completes "value.x is …" for an opaque object. */
export function describeOpaque(object: object): string {
  if (types.isProxy(object)) return "a Proxy, which has hidden state";
  const { className, hides = "hidden state" } = lineageOf(Object.getPrototypeOf(object));
  return `an instance of ${className}, which has ${hides}`;
}

function lineageOf(prototype: object | null): Lineage {
  if (prototype === null) return NO_PROTOTYPE;
  const known = lineages.get(prototype);
  if (known) return known;

  const unstudied: object[] = [];
  let level: object | null = prototype;
  while (level !== null && !lineages.has(level)) {
    if (types.isProxy(level)) return { className: "Proxy", ...HIDDEN_STATE };
    unstudied.push(level);
    level = Object.getPrototypeOf(level);
  }
  let lineage = lineageOf(level);
  for (const next of unstudied.reverse()) {
    lineage = extend(lineage, next);
    lineages.set(next, lineage);
  }
  return lineage;
}

function extend(parent: Lineage, prototype: object): Lineage {
  const constructor = ownValue(prototype, "constructor");
  const tag = ownValue(prototype, Symbol.toStringTag);
  if (typeof constructor !== "function") {
    // The prototypes of generators and built-in iterators have no constructor.
    const next = ownValue(prototype, "next");
    const isTagged = typeof tag === "string" && tag.endsWith("Iterator");
    if (!isNativeFunction(next) && !(next && isTagged)) return parent;
    return { className: typeof tag === "string" ? tag : "Iterator", ...HIDDEN_STATE };
  }

  const name = ownValue(constructor, "name");
  const className = typeof name === "string" && name !== "" ? name : "(anonymous)";
  if (parent.kind === "opaque") return { ...parent, className };
  if (isNativeFunction(constructor) && !types.isProxy(constructor)) {
    // TypeError and Uint8Array add no state to the built-in class that they extend.
    if (parent.kind === "error" || parent.kind === "typedArray") return { ...parent, className };
    return { className, ...(NATIVE_BASES.get(className) ?? HIDDEN_STATE) };
  }
  if (isBuiltIn(prototype) && !types.isProxy(constructor)) return { className, ...HIDDEN_STATE };
  if (declaresPrivateMembers(sourceOf(constructor))) return { className, ...PRIVATE_FIELDS };
  return { ...parent, className };
}

/** A brand check for classes that `util.types` lacks: their methods reject impostors. */
function answers(prototype: { toString(): string }): (object: object) => boolean {
  return (object) => {
    try {
      prototype.toString.call(object);
      return true;
    } catch {
      return false;
    }
  };
}
