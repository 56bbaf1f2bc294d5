import { isObject, ownValue } from "../../values/inspect/reflect.js";

interface Watched {
  object: object;
  isExtensible: boolean;
  keyCount: number;
  /** The keys of the data properties, each followed by its value. */
  data: unknown[];
  /** Each accessor's key and getter. */
  accessors: [PropertyKey, unknown][];
}

/** Node keeps settings such as `defaultOptions` and `globalAgent` behind accessors. */
const isSetting = (holder: unknown, key: PropertyKey): boolean =>
  /^(?:default|global|capture)[A-Z]/.test(String(key)) && !Object.hasOwn(holder!, "constructor");

/**
 * Notices a change to what every file of a process shares: the globals, the standard classes and
 * their prototypes, `process`, and the built-in modules that files have imported.
 */
export class BuiltIns {
  private readonly watched = new Map<object, Watched>();
  private readonly listeners = countListeners();

  constructor() {
    for (const key of Object.getOwnPropertyNames(globalThis)) this.watchAtFirstUse(key);
    this.watch(globalThis);
    const { argv, versions, stdout, stderr } = process;
    for (const object of [process, argv, versions, stdout, stderr]) this.record(object);
  }

  /** Watches an object, the classes, namespaces and settings in it, and their prototypes. */
  watch(object: unknown, depth = 2): void {
    if (Object(object) !== object || object === process || !this.record(object)) return;
    this.record(ownValue(object as object, "prototype"));
    this.record(Object.getPrototypeOf(object));
    for (const key of depth > 0 ? Object.getOwnPropertyNames(object) : []) {
      // Node loads `fs.promises` at its first use.
      const isRead = key === "promises" || isSetting(object, key);
      const member = isRead ? Reflect.get(object as object, key) : ownValue(object as object, key);
      const isClass = typeof member === "function" && /^(?:[A-Z]|inspect$)/.test(key);
      if (isClass || isObject(member)) this.watch(member, depth - 1);
    }
  }

  haveChanged(): boolean {
    if (countListeners() !== this.listeners) return true;
    try {
      for (const watched of this.watched.values()) if (hasChanged(watched)) return true;
      return false;
    } catch {
      // Only a getter that a file has put there would throw.
      return true;
    }
  }

  /** Node loads globals such as `crypto` only when they are read. */
  private watchAtFirstUse(key: string): void {
    const property = Object.getOwnPropertyDescriptor(globalThis, key)!;
    if (property.get === undefined || key === "process") return;
    const get = (): unknown => {
      const value: unknown = property.get!.call(globalThis);
      this.watch(value, 0);
      return value;
    };
    Reflect.defineProperty(globalThis, key, { ...property, get });
  }

  /** False if it is no object, or is watched already. */
  private record(object: unknown): boolean {
    if (Object(object) !== object || this.watched.has(object as object)) return false;
    this.watched.set(object as object, stateOf(object as object));
    return true;
  }
}

/** The guards add and restore their own listeners for stray errors. */
function countListeners(): number {
  const events = process.eventNames().filter((it) => !/^un(?:caught|handled)/.test(String(it)));
  return events.reduce((sum: number, event) => sum + process.listenerCount(event), 0);
}

function stateOf(object: object): Watched {
  const keys = keysOf(object);
  const isExtensible = Object.isExtensible(object);
  const watched: Watched = { object, isExtensible, keyCount: keys.length, data: [], accessors: [] };
  // Node keeps the changing state of an emitter, such as `process`, under names with an underscore.
  const isEmitter = Object.hasOwn(object, "_events");
  for (const key of keys.filter((it) => !isEmitter || !String(it).startsWith("_"))) {
    const property = Object.getOwnPropertyDescriptor(object, key)!;
    if ("value" in property) {
      // What cannot change, such as a function's `caller`, is slow to read for nothing.
      if (property.writable || property.configurable) watched.data.push(key, property.value);
    } else if (isSetting(object, key)) watched.data.push(key, Reflect.get(object, key));
    else if (object === globalThis || object === process)
      watched.accessors.push([key, Reflect.get(property, "get")]);
  }
  return watched;
}

/** Marble's own bundles meet in globals whose names start with `marble.`. */
function keysOf(object: object): PropertyKey[] {
  if (object !== globalThis) return Object.getOwnPropertyNames(object);
  const nameOf = (key: string | symbol): string =>
    typeof key === "string" ? key : (key.description ?? "");
  return Reflect.ownKeys(object).filter((key) => !nameOf(key).startsWith("marble."));
}

function hasChanged({ object, isExtensible, keyCount, data, accessors }: Watched): boolean {
  if (keysOf(object).length !== keyCount || Object.isExtensible(object) !== isExtensible)
    return true;
  const properties = object as Record<PropertyKey, unknown>;
  for (let at = 0; at < data.length; at += 2) {
    if (!Object.is(properties[data[at] as PropertyKey], data[at + 1])) return true;
  }
  return accessors.some(([key, getter]) => isReplaced(object, key, getter));
}

/** A lazy global turns itself into a plain property, with the value that its getter gives. */
function isReplaced(object: object, key: PropertyKey, getter: unknown): boolean {
  const property = Object.getOwnPropertyDescriptor(object, key);
  if (property === undefined || !("value" in property))
    return Reflect.get(property ?? {}, "get") !== getter;
  const original: unknown = Reflect.apply(getter as () => unknown, object, []);
  // That getter has just put the original back, which the file that replaced it does not expect.
  Reflect.defineProperty(object, key, property);
  return original !== property.value;
}
