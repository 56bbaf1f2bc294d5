import type { LengthRange, Random } from "../../../definition/context.js";
import type { ChoiceSource } from "./choice-source.js";

const DEFAULT_EXTRA_LENGTH = 20;

/** Simplest first, so strings shrink towards "a". The space is last, which makes it an edge value. */
const PRINTABLE_ASCII = Array.from(
  "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789" +
    "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ ",
);

/** `currentSource` is asked on every call, so one `Random` serves every case of a test. */
export function createRandom(currentSource: () => ChoiceSource): Random {
  const drawInt = (min: number, max: number): number =>
    currentSource().number({ kind: "int", min, max });
  const drawFrom = <Item>(items: readonly Item[]): Item => items[drawInt(0, items.length - 1)]!;

  return {
    int(min: number, max: number): number {
      checkBounds("int", min, max, Number.isSafeInteger, INT_FIX);
      return drawInt(min, max);
    },

    float(min: number, max: number): number {
      checkBounds("float", min, max, Number.isFinite, "Pass two finite numbers.");
      return currentSource().number({ kind: "float", min, max });
    },

    bool(): boolean {
      return drawInt(0, 1) === 1;
    },

    pick<Item>(items: readonly Item[]): Item {
      checkItems("pick", items);
      if (items.length === 0) {
        throw new RangeError("random.pick got an empty array. Pass at least one item.");
      }
      return drawFrom(items);
    },

    shuffle<Item>(items: readonly Item[]): Item[] {
      checkItems("shuffle", items);
      const copy = [...items];
      currentSource().shuffle(copy);
      return copy;
    },

    array<Item>(makeItem: (index: number) => Item, length: LengthRange = {}): Item[] {
      if (typeof makeItem !== "function") {
        throw new TypeError(
          `random.array got ${show(makeItem)}. ` +
            "Pass a function that makes one item, such as () => random.int(0, 9).",
        );
      }
      const { min, max } = resolveLength("array", length);
      return currentSource().list(min, max, makeItem);
    },

    string(options: LengthRange & { alphabet?: string } = {}): string {
      const { min, max } = resolveLength("string", options);
      const characters = resolveAlphabet(options.alphabet);
      return currentSource()
        .list(min, max, () => drawFrom(characters))
        .join("");
    },
  };
}

const INT_FIX = "Pass two whole numbers within ±Number.MAX_SAFE_INTEGER, or use random.float.";
const LENGTH_FIX = "Pass lengths that are whole numbers, 0 or more.";

function checkBounds(
  method: keyof Random,
  min: number,
  max: number,
  isValid: (bound: number) => boolean,
  fix: string,
): void {
  const areValid = isValid(min) && isValid(max);
  if (areValid && min <= max) return;
  throw new RangeError(
    `random.${method} got min ${show(min)} and max ${show(max)}. ` +
      (areValid ? "Pass a min that is at most max." : fix),
  );
}

function checkItems(method: keyof Random, items: unknown): void {
  if (Array.isArray(items)) return;
  throw new TypeError(`random.${method} got ${show(items)}. Pass an array, such as [...items].`);
}

function resolveLength(method: keyof Random, length: LengthRange): Required<LengthRange> {
  if (typeof length !== "object" || length === null) {
    throw new TypeError(`random.${method} got ${show(length)} as its length. Pass { min, max }.`);
  }
  const { min = 0, max = min + DEFAULT_EXTRA_LENGTH } = length;
  checkBounds(method, min, max, isLength, LENGTH_FIX);
  return { min, max };
}

function isLength(value: number): boolean {
  return Number.isSafeInteger(value) && value >= 0;
}

function resolveAlphabet(alphabet: string | undefined): readonly string[] {
  if (alphabet === undefined) return PRINTABLE_ASCII;
  if (typeof alphabet === "string" && alphabet !== "") return Array.from(alphabet);
  throw new RangeError(
    `random.string got ${show(alphabet)} as its alphabet. Pass a string of at least one character.`,
  );
}

function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
