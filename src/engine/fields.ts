import { propertyKeysOf } from "../values/contents.js";

/** Records an object's own fields, shallowly. The result puts them back and removes new ones. */
export function rememberFields(subject: object): () => void {
  const fields = subject as Record<PropertyKey, unknown>;
  const keys = propertyKeysOf(subject, "object");
  const descriptors = keys.map((key) => Object.getOwnPropertyDescriptor(subject, key)!);
  return () => {
    for (let at = 0; at < keys.length; at++) {
      const key = keys[at]!;
      const declared = descriptors[at]!;
      if (!Object.hasOwn(subject, key)) Object.defineProperty(subject, key, declared);
      else if (declared.writable) fields[key] = declared.value;
    }
    const present = propertyKeysOf(subject, "object");
    if (present.length === keys.length) return;
    for (const key of present) if (!keys.includes(key)) delete fields[key];
  };
}

/** Gives the test a `value` that can be assigned, whatever it declared. Returns the undoing. */
export function openValue(subject: { value?: unknown }): () => void {
  const declared = Object.getOwnPropertyDescriptor(subject, "value");
  if (declared?.writable || hasSetter(subject, "value")) return () => {};
  const open = { value: subject.value, writable: true, enumerable: true, configurable: true };
  Object.defineProperty(subject, "value", open);
  return () => {
    if (declared === undefined) delete subject.value;
    else Object.defineProperty(subject, "value", declared);
  };
}

export function hasSetter(holder: object | null, key: string): boolean {
  if (holder === null) return false;
  const descriptor = Object.getOwnPropertyDescriptor(holder, key);
  return descriptor ? descriptor.set !== undefined : hasSetter(Object.getPrototypeOf(holder), key);
}
