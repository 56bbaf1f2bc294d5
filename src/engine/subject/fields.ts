import type { Subject } from "../../definition/definition.js";
import { propertyKeysOf } from "../../values/inspect/contents.js";

/** A test object's own fields as they were declared, kept shallowly. */
export class DeclaredFields {
  private readonly restoreValue: () => void;
  private readonly keys: (string | symbol)[];
  private readonly descriptors: PropertyDescriptor[];

  constructor(private readonly subject: Subject) {
    this.restoreValue = openValue(subject);
    this.keys = propertyKeysOf(subject, "object");
    this.descriptors = this.keys.map((key) => Object.getOwnPropertyDescriptor(subject, key)!);
  }

  /** Puts the fields back, and removes new ones. */
  restore(): void {
    const { keys, descriptors } = this;
    const fields = this.subject as unknown as Record<PropertyKey, unknown>;
    // This runs twice for each generated input, and the keys have nearly always stayed the same.
    const present = propertyKeysOf(fields, "object");
    if (present.length !== keys.length || present.some((key, at) => key !== keys[at])) {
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
}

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
