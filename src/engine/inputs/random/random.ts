import type { LengthRange, Random } from "../../../definition/context.js";
import { Alphabet } from "./alphabet.js";
import { checkBounds, checkItems, resolveLength, show } from "./arguments.js";
import type { ChoiceSource } from "./choice-source.js";
import { compoundMethods } from "./compound.js";

/** Simplest first, so strings shrink towards "a". The space is last, which makes it an edge value. */
const PRINTABLE_ASCII = Alphabet.of(
  "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789" +
    "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ ",
);

/** `currentSource` is asked on every call, so one `Random` serves every case of a test. */
export function createRandom(currentSource: () => ChoiceSource): Random {
  const drawInt = (min: number, max: number): number =>
    currentSource().number({ kind: "int", min, max });
  const drawFrom = <Item>(items: readonly Item[]): Item => items[drawInt(0, items.length - 1)]!;

  const basic = {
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
      return currentSource().text(min, max, resolveAlphabet(options.alphabet));
    },
  };
  const branch = (max: number): number => currentSource().branch({ kind: "int", min: 0, max });
  return { ...basic, ...compoundMethods(basic, branch) };
}

const INT_FIX = "Pass two whole numbers within ±Number.MAX_SAFE_INTEGER, or use random.float.";

function resolveAlphabet(alphabet: string | undefined): Alphabet {
  if (alphabet === undefined) return PRINTABLE_ASCII;
  if (typeof alphabet === "string" && alphabet !== "") return Alphabet.of(alphabet);
  throw new RangeError(
    `random.string got ${show(alphabet)} as its alphabet. Pass a string of at least one character.`,
  );
}
