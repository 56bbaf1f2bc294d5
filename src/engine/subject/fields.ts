import type { Subject } from "../../definition/definition.js";
import { propertyKeysOf } from "../../values/inspect/contents.js";

type Fields = Record<PropertyKey, unknown>;

/** A test object's own fields as they were declared, kept shallowly. */
export class DeclaredFields {
  private readonly restoreValue: () => void;
  private readonly keys: PropertyKey[];
  private readonly descriptors: PropertyDescriptor[];

  constructor(private readonly subject: Subject) {
    this.restoreValue = openValue(subject);
    this.keys = propertyKeysOf(subject, "object");
    this.descriptors = this.keys.map((key) => Object.getOwnPropertyDescriptor(subject, key)!);
  }

  /** Puts the fields back, and removes new ones. */
  restore(): void {
    if (this.restorePlainFields()) return;
    const { keys, descriptors } = this;
    const fields = this.subject as unknown as Fields;
    const present: PropertyKey[] = propertyKeysOf(fields, "object");
    if (!areSame(present, keys)) {
      for (const key of present) if (!keys.includes(key)) delete fields[key];
      for (const [at, key] of keys.entries())
        if (!present.includes(key)) Object.defineProperty(fields, key, descriptors[at]!);
    }
    for (let at = 0; at < keys.length; at++) {
      const { writable, value } = descriptors[at]!;
      if (writable && !Object.is(fields[keys[at]!], value)) fields[keys[at]!] = value;
    }
  }

  release(): void {
    this.restore();
    this.restoreValue();
  }

  /**
   * The short way, since this runs twice for each generated input: `for…in` reads a field without
   * looking it up. False if there is more to do: a key has come or gone, or is not enumerable.
   */
  private restorePlainFields(): boolean {
    const { keys, descriptors } = this;
    const fields = this.subject as unknown as Fields;
    let at = 0;
    for (const key in fields) {
      if (key !== keys[at] || !Object.prototype.hasOwnProperty.call(fields, key)) return false;
      const { writable, value } = descriptors[at++]!;
      if (writable && !Object.is(fields[key], value)) fields[key] = value;
    }
    return at === keys.length && at === propertyKeysOf(fields, "object").length;
  }
}

const areSame = (a: PropertyKey[], b: PropertyKey[]): boolean =>
  a.length === b.length && a.every((key, at) => key === b[at]);

/** Gives the test a `value` that can be assigned, whatever it declared. Returns the undoing. */
function openValue(subject: Subject): () => void {
  const declared = Object.getOwnPropertyDescriptor(subject, "value");
  if (declared?.writable || hasSetter(subject, "value")) return () => {};
  const open = { value: subject.value, writable: true, enumerable: true, configurable: true };
  Object.defineProperty(subject, "value", open);
  return () => {
    if (declared === undefined) delete subject.value;
    else Object.defineProperty(subject, "value", declared);
  };
}

function hasSetter(holder: object | null, key: string): boolean {
  if (holder === null) return false;
  const descriptor = Object.getOwnPropertyDescriptor(holder, key);
  return descriptor ? descriptor.set !== undefined : hasSetter(Object.getPrototypeOf(holder), key);
}
