import { isObject } from "../inspect/reflect.js";
import type { Leftovers } from "./match.js";
import type { Pair, Pairs } from "./pair.js";
import { Walker, type CompareOptions, type Doubt, type Verdict } from "./walker.js";

/**
 * Compares by structure: primitives with `Object.is`, classes by name, enumerable own properties
 * and the entries of Maps and Sets in any order. Throws only what a getter throws.
 */
export function compare(left: unknown, right: unknown, options: CompareOptions = {}): Verdict {
  return new Walker(options).walk(only({ left, right }));
}

/** Whether two values have the same structure, or `undefined` if that cannot be known. */
export function isSame(a: unknown, b: unknown): boolean | undefined {
  if (!isObject(a) || !isObject(b)) return Object.is(a, b);
  try {
    const verdict = compare(a, b);
    return typeof verdict === "boolean" ? verdict : undefined;
  } catch {
    return undefined;
  }
}

/** Pairs up equal items in any order. Doubtful pairs count as matches, and set `doubt`. */
export function matchItems(
  left: readonly unknown[],
  right: readonly unknown[],
): Leftovers & { doubt?: Doubt } {
  const walker = new Walker({});
  let leftovers: Leftovers | undefined;
  function* matchAll(): Pairs {
    leftovers = yield* walker.matcher.match(left, right);
  }
  const verdict = walker.walk(matchAll());
  return { ...leftovers!, doubt: typeof verdict === "boolean" ? undefined : verdict };
}

function* only(pair: Pair): Pairs {
  yield pair;
}
