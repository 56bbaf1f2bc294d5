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

/**
 * Notices a change to what every file of a process shares: the globals, the standard classes and
 * their prototypes, `process`, and the built-in modules that files have imported.
 */
export class BuiltIns {
  private readonly watched = new Map<object, Watched>();

  constructor() {
    this.watch(globalThis);
    for (const object of [process, process.argv, process.versions]) this.watchOnly(object);
  }

  /** Watches an object, the classes and namespaces that it holds, and their prototypes. */
  watch(object: unknown): void {
    if (Object(object) !== object) return;
    this.watchOnly(object);
    this.watchOnly(ownValue(object as object, "prototype"));
    for (const key of Object.getOwnPropertyNames(object)) {
      const member = ownValue(object as object, key);
      const isClass = typeof member === "function" && /^[A-Z]/.test(key);
      if (!isClass && !isObject(member)) continue;
      this.watchOnly(member);
      this.watchOnly(ownValue(member, "prototype"));
    }
    // Node loads some globals and `fs.promises` at their first use.
    if (object !== globalThis) this.watchOnly(Reflect.get(object as object, "promises"));
  }

  haveChanged(): boolean {
    try {
      for (const watched of this.watched.values()) if (hasChanged(watched)) return true;
      return false;
    } catch {
      // Only a getter that a file has put there would throw.
      return true;
    }
  }

  private watchOnly(object: unknown): void {
    if (Object(object) === object && !this.watched.has(object as object))
      this.watched.set(object as object, record(object as object));
  }
}

function record(object: object): Watched {
  const keys = keysOf(object);
  const isExtensible = Object.isExtensible(object);
  const watched: Watched = { object, isExtensible, keyCount: keys.length, data: [], accessors: [] };
  // Node keeps its own changing state in `process`, under names with an underscore.
  for (const key of keys.filter((it) => object !== process || !String(it).startsWith("_"))) {
    const property = Object.getOwnPropertyDescriptor(object, key)!;
    if ("value" in property) watched.data.push(key, property.value);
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
