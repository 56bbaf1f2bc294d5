import { blankLiterals } from "./blank-literals.js";
import { constructorOf } from "./private-members.js";
import { ask, attempt, chainFrom, membersOf, ownValue, sourceOf, type Member } from "./reflect.js";

const PASSES_THIS = /(?<!\.\s*(?:call|apply|bind)|\b(?:Object|Reflect)\.\w+)\(\s*this\s*[,)]/;
const LOOKS_UP_THIS = /\.get\(\s*this\s*\)/;
const STORES_THIS = /\.set\(\s*this\s*,/;

/**
 * For a class that hands `this` to other code, a test of whether that code keeps an instance's
 * state, as in a WeakMap. Nothing for other classes, whose code then never runs.
 */
export function outsideStateTest(prototype: object): ((instance: object) => boolean) | undefined {
  const chain = chainFrom(prototype);
  const members = chain.flatMap(membersOf);
  const has = (pattern: RegExp, source: string): boolean =>
    pattern.test(source) && pattern.test(blankLiterals(source));
  const someMember = (pattern: RegExp): boolean => members.some((it) => has(pattern, it.source));
  // Methods that fill the WeakMap as well as read it may be using it as a cache.
  const looksUp = someMember(LOOKS_UP_THIS);
  if (looksUp && !someMember(STORES_THIS)) return () => true;

  const readers = members.filter(
    ({ key, isGetter, source }) => (isGetter || key === "toJSON") && has(PASSES_THIS, source),
  );
  const isHandedOver = chain.some((level) => {
    const constructor = ownValue(level, "constructor");
    if (typeof constructor !== "function" || !PASSES_THIS.test(sourceOf(constructor))) return false;
    return PASSES_THIS.test(constructorOf(blankLiterals(sourceOf(constructor))));
  });
  if (!looksUp && !isHandedOver && readers.length === 0) return undefined;

  let isOutside: boolean | undefined;
  return (instance) =>
    Reflect.ownKeys(instance).every((key) => isDebugLabel(instance, key)) ||
    (isOutside ??= readers.some((reader) => differsInCopy(instance, reader)));
}

/** Some libraries add a string such as `_repr_`, only for the console to show. */
function isDebugLabel(instance: object, key: string | symbol): boolean {
  const { value, enumerable } = Object.getOwnPropertyDescriptor(instance, key)!;
  return !enumerable && typeof value === "string" && /^_\w+_$/.test(String(key));
}

/** Whether an object with the same prototype and properties would give another answer. */
function differsInCopy(instance: object, { key, isGetter }: Member): boolean {
  const read = (object: object): unknown => {
    const value = isGetter ? attempt((): unknown => Reflect.get(object, key)) : ask(object, key);
    return Object(value) === value ? Object : value;
  };
  const prototype: object = Object.getPrototypeOf(instance);
  const copy: object = Object.create(prototype, Object.getOwnPropertyDescriptors(instance));
  const answer = read(instance);
  return !Object.is(answer, read(copy)) && Object.is(answer, read(instance));
}
