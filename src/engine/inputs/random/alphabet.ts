import type { Range } from "./tape.js";

const MAX_REMEMBERED = 100;

/** The characters of `random.string`. A draw is a place among them. */
export class Alphabet {
  static readonly #remembered = new Map<string, Alphabet>();
  readonly characters: readonly string[];
  readonly range: Range;
  #places: Map<string, number> | undefined;

  private constructor(text: string) {
    this.characters = Array.from(text);
    this.range = { kind: "int", min: 0, max: this.characters.length - 1 };
  }

  /** `text` must not be empty. */
  static of(text: string): Alphabet {
    const remembered = Alphabet.#remembered;
    if (!remembered.has(text)) {
      if (remembered.size === MAX_REMEMBERED) remembered.clear();
      remembered.set(text, new Alphabet(text));
    }
    return remembered.get(text)!;
  }

  /** The draws that make a word, if all its characters are here. */
  spell(word: string): number[] | undefined {
    const places = (this.#places ??= new Map(this.characters.map((it, at) => [it, at])));
    const spelled = Array.from(word, (character) => places.get(character));
    return spelled.every((place) => place !== undefined) ? spelled : undefined;
  }
}
