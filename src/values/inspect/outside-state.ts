import { blankLiterals } from "./blank-literals.js";
import { constructorOf } from "./private-members.js";
import { CONVERSIONS } from "./protocol.js";
import { ask, attempt, chainFrom, membersOf, ownValue, sourceOf, type Member } from "./reflect.js";

const PASSES_THIS = /(?<!\.\s*(?:call|apply|bind)|\b(?:Object|Reflect)\.\w+)\(\s*this\s*[,)]/;
const LOOKS_UP_THIS = /\.get\(\s*this\s*\)/;
/** As in `slotsOf(this).total`. */
const READS_THROUGH_FUNCTION = /(?<![\w$.])[\w$]+\(\s*this\s*\)\.[\w$]+(?![\w$(])/;
/** A method that is safe to call: it has one expression, and calls only a function of `this`. */
const ONLY_READS = /^[^(]*\(\)\s*\{\s*return [^();]*\(\s*this\s*\)[^();]*;?\s*\}$/;
const ASSIGNS = /\+\+|--|(?<![=!<>])=(?!=)/;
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
  const looksUp = someMember(LOOKS_UP_THIS);
  const isSafe = ({ key, isGetter, source }: Member): boolean =>
    isGetter ||
    CONVERSIONS.includes(String(key)) ||
    (ONLY_READS.test(source) &&
      !ASSIGNS.test(source) &&
      (LOOKS_UP_THIS.test(source) || READS_THROUGH_FUNCTION.test(source)));
  const readers = members.filter((it) => has(PASSES_THIS, it.source) && isSafe(it));
  const isHandedOver = chain.some((level) => {
    const constructor = ownValue(level, "constructor");
    if (typeof constructor !== "function" || !PASSES_THIS.test(sourceOf(constructor))) return false;
    return PASSES_THIS.test(constructorOf(blankLiterals(sourceOf(constructor))));
  });
  const readsBack = looksUp || someMember(READS_THROUGH_FUNCTION);
  if (!isHandedOver && !readsBack && readers.length === 0) return undefined;
  // With nothing to try, the text decides. Methods that fill the WeakMap may use it as a cache.
  if (isHandedOver && readsBack && readers.length === 0 && !someMember(STORES_THIS))
    return () => true;

  let isOutside: boolean | undefined;
  return (instance) => {
    if (Reflect.ownKeys(instance).every((key) => isDebugLabel(instance, key))) return true;
    // A WeakMap may have had nothing for the instances so far.
    if (isOutside === undefined || (!isOutside && looksUp)) {
      isOutside = readers.some((reader) => differsInCopy(instance, reader));
    }
    return isOutside;
  };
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
