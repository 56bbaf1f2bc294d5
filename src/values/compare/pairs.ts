import { elementsOf, entriesOf, itemsOf, propertyKeysOf } from "../inspect/contents.js";
import type { Kind } from "../inspect/kind.js";
import { isPublic } from "../inspect/protocol.js";
import { attempt, isObject } from "../inspect/reflect.js";
import { unlistedKeysOf, unlistedStateOf } from "../inspect/unlisted.js";
import { closeness } from "./closeness.js";
import type { ItemMatcher } from "./match.js";
import { ABSENT, type Aligner, type Pairs } from "./pair.js";

const ERROR_KEYS = ["name", "message", "cause", "errors"];

/** The corresponding parts of two objects of one class. Identical parts are left out. */
export function pairsOf(
  left: object,
  right: object,
  kind: Kind,
  matcher: ItemMatcher,
  align: Aligner = byIndex,
): Pairs {
  switch (kind) {
    case "array":
      return arrayPairs(left as unknown[], right as unknown[], align);
    case "arrayBuffer":
    case "dataView":
    case "typedArray":
      return binaryPairs(left, right, kind, align);
    case "map":
      return mapPairs(left, right, matcher);
    case "set":
      return setPairs(left, right, matcher);
    case "error":
      return errorPairs(left, right);
    default:
      return propertyPairs(left, right, enumerableKeys, kind === "object" ? "compared" : "ignored");
  }
}

/** As `pairsOf`, for two plain objects. */
export function plainPairs(left: object, right: object): Pairs {
  return propertyPairs(left, right, enumerableKeys, "noted");
}

function* byIndex(left: ArrayLike<unknown>, right: ArrayLike<unknown>): Pairs {
  for (let at = 0; at < left.length || at < right.length; at++) {
    const leftItem = at < left.length ? left[at] : ABSENT;
    const rightItem = at < right.length ? right[at] : ABSENT;
    if (!Object.is(leftItem, rightItem)) yield { left: leftItem, right: rightItem, step: at };
  }
}

function arrayPairs(left: unknown[], right: unknown[], align: Aligner): Pairs {
  return isPlainList(left) && isPlainList(right) ? align(left, right) : oddArrayPairs(left, right);
}

/** Whether an array has no holes and no other properties. Listing its keys would be far slower. */
function isPlainList(array: unknown[]): boolean {
  if (Object.values(array).length !== array.length) return false;
  for (let at = 0; at < array.length; at++) if (!(at in array)) return false;
  return Object.getOwnPropertySymbols(array).length === 0;
}

function* oddArrayPairs(left: unknown[], right: unknown[]): Pairs {
  yield { left: left.length, right: right.length, step: "length" };
  yield* propertyPairs(left, right);
}

function* binaryPairs(left: object, right: object, kind: Kind, align: Aligner): Pairs {
  yield* align(elementsOf(left), elementsOf(right));
  yield* propertyPairs(left, right, (binary) =>
    propertyKeysOf(binary, kind).filter((key) => isEnumerable(binary, key)),
  );
}

function* propertyPairs(
  left: object,
  right: object,
  keysOf = enumerableKeys,
  unlisted: "ignored" | "noted" | "compared" = "ignored",
): Pairs {
  const leftKeys = keysOf(left);
  const rightKeys = keysOf(right);
  let shared = 0;
  for (let at = 0; at < leftKeys.length; at++) {
    const key = leftKeys[at]!;
    const isShared = key === rightKeys[at] || isEnumerable(right, key);
    if (isShared) shared++;
    const leftValue = read(left, key);
    const rightValue = isShared ? read(right, key) : ABSENT;
    if (!Object.is(leftValue, rightValue)) yield { left: leftValue, right: rightValue, step: key };
  }
  for (const key of shared === rightKeys.length ? [] : rightKeys) {
    if (!isEnumerable(left, key)) yield { left: ABSENT, right: read(right, key), step: key };
  }
  if (unlisted === "ignored") return;
  if (unlisted === "noted" && shared > 0) return noteIgnored(left, right);
  const leftState = unlistedStateOf(left, leftKeys.length > 0);
  const rightState = unlistedStateOf(right, rightKeys.length > 0);
  if (leftState || rightState) yield* propertyPairs(leftState ?? {}, rightState ?? {});
  else noteIgnored(left, right);
}

function noteIgnored(left: object, right: object): void {
  if (closeness.lapses === undefined) return;
  closeness.lapses.ignoredKey ??= unlistedKeysOf(left)
    .filter(isPublic)
    .find((key) => {
      const [a, b] = [left, right].map((side) => attempt(() => read(side, key)));
      return key !== "stack" && Object(a) !== a && !Object.is(a, b);
    });
}

function read(object: object, key: PropertyKey): unknown {
  return (object as Record<PropertyKey, unknown>)[key];
}

function enumerableKeys(object: object): PropertyKey[] {
  const symbols = Object.getOwnPropertySymbols(object);
  if (symbols.length === 0) return Object.keys(object);
  return [...Object.keys(object), ...symbols.filter((symbol) => isEnumerable(object, symbol))];
}

function isEnumerable(object: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, key);
}

/** The stack is left out: it says where an error was made, not what it is. */
function* errorPairs(left: object, right: object): Pairs {
  for (const key of ERROR_KEYS) {
    if (isEnumerable(left, key) && isEnumerable(right, key)) continue;
    yield { left: read(left, key), right: read(right, key), step: key };
  }
  yield* propertyPairs(left, right);
  noteIgnored(left, right);
}

function* mapPairs(left: object, right: object, matcher: ItemMatcher): Pairs {
  const leftEntries: [unknown, unknown][] = [];
  const rightEntries: [unknown, unknown][] = [];
  for (const [key, value] of entriesOf(left)) {
    if (isObject(key)) leftEntries.push([key, value]);
    else yield { left: value, right: lookUp(right, key), step: { mapKey: key } };
  }
  for (const [key, value] of entriesOf(right)) {
    if (isObject(key)) rightEntries.push([key, value]);
    else if (lookUp(left, key) === ABSENT)
      yield { left: ABSENT, right: value, step: { mapKey: key } };
  }

  // Keys that are objects can be alike, so only whole entries can be matched.
  const { onlyLeft, onlyRight } = yield* matcher.match(leftEntries, rightEntries);
  for (const [key, value] of onlyLeft.map((at) => leftEntries[at]!)) {
    yield { left: value, right: ABSENT, step: { mapKey: key } };
  }
  for (const [key, value] of onlyRight.map((at) => rightEntries[at]!)) {
    yield { left: ABSENT, right: value, step: { mapKey: key } };
  }
  yield* propertyPairs(left, right);
}

function lookUp(map: object, key: unknown): unknown {
  return Map.prototype.has.call(map, key) ? Map.prototype.get.call(map, key) : ABSENT;
}

function* setPairs(left: object, right: object, matcher: ItemMatcher): Pairs {
  const leftItems = [...itemsOf(left)];
  const rightItems = [...itemsOf(right)];
  const { onlyLeft, onlyRight } = yield* matcher.match(leftItems, rightItems);
  for (const position of onlyLeft) {
    yield { left: leftItems[position], right: ABSENT, step: { position } };
  }
  for (const position of onlyRight) {
    yield { left: ABSENT, right: rightItems[position], step: { position } };
  }
  yield* propertyPairs(left, right);
}
