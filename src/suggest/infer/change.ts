import type { Input } from "../../engine/inputs/input.js";
import type { SuggestedTransform } from "../suggestions.js";
import type { Shape } from "./shape.js";

export interface Traits {
  /** The code of the same change for a part of the output. It may use `returned`. */
  again?: string;
  /** The type of what it returns, if an expectation may need that. */
  returns?: string;
  /** Whether what it returns is the "k" of its words. */
  hasAmount?: boolean;
  /** It changes so little that many outputs stay the same by chance. */
  isSlight?: boolean;
  /** It makes the input more, or less, so that a bound on the output would be no accident. */
  hasDirection?: boolean;
  /** It is tried for bounds alone, since another change shows all else that it could. */
  isForBounds?: boolean;
  isMinor?: boolean;
  /** It puts in one item, or piece of text, that is always the same. */
  isAddition?: boolean;
  /** The field that it sets. */
  overwrites?: Shape;
}

/** A stock transform at one place of the input. */
export interface Change extends Traits {
  transform: SuggestedTransform;
  /** Starts a sentence, as "Shuffling lines" does. */
  words: string;
  /** Changes of one kind, such as "order", show much the same bugs. */
  kind: string;
  place: Shape;
}

/** What one change did on one input. */
export interface Observation {
  input: Input;
  baseline: unknown;
  output: unknown;
  returned: unknown;
  hasDrawn: boolean;
  hasChanged: boolean;
  hasThrown: boolean;
}
