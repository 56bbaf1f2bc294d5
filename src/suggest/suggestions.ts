// The findings of `marble suggest`. Code is JavaScript text, in which the library and the stock
// transforms go by their exported names.

import type { Failure, Outcome } from "../report/outcome.js";

/** How the study of a draft ended. It has no suggestions if the draft never ran, or its job died. */
export type Studied<Result extends Outcome = Outcome> = Result & { suggestions?: Suggestions };

/** A `check`. The relations that have the same one go into one test. */
export interface SuggestedCheck {
  /** Ends the name of that test, as "SameItems" does. */
  title: string;
  code: string;
  /** Those of its test, if it need hold only on a share of the inputs. */
  settings?: { maxFailureRate: number; runs: number; combinations: false };
}

export interface SuggestedTransform {
  /** What follows `transform` and `expect` in the names of its methods. */
  name: string;
  /** An expression, or with `isBody` the statement of a method. */
  code: string;
  isBody?: boolean;
  /** The type of what it returns. */
  returns?: string;
}

export interface SuggestedRelation {
  sentence: string;
  /** The inputs on which it held and was not vacuous. */
  inputs: number;
  /** The fresh inputs on which it then held in a test. For a dependence, all that were tried. */
  confirmed: number;
  transform: SuggestedTransform;
  /** An expression in `output` and `returned`. */
  expectation?: string;
  check: SuggestedCheck;
  /** The transforms, by name, in combination with which it broke. */
  rivals: string[];
  id: number;
  /** How much it says of the output: the larger, the more. */
  strength: number;
  /** The `id` of each relation that says as much about the same kind of change. */
  coveredBy: number[];
  /** Whether it seldom matters, so that only a mutant can speak for it. */
  isMinor: boolean;
}

/** A relation that held on nearly all inputs. */
export interface Suspect {
  sentence: string;
  held: number;
  broke: number;
  exception: Failure;
}

export interface Suggestions {
  /** In the order in which they were combined. */
  relations: SuggestedRelation[];
  /** How many more held, which others cover. */
  covered: number;
  suspects: Suspect[];
  /** Sentences on what could not be tried. */
  notes: string[];
  /** Why there is no relation, if there is none. */
  obstacle?: string;
  draft: DraftFacts;
}

/** What it takes to write further tests on a draft. */
export interface DraftFacts {
  /** An instance of a class counts as that class. */
  form: "object" | "class";
  hasTransforms: boolean;
  hasCheck: boolean;
  hasName: boolean;
  /** Whether it has methods of its own whose names do not start with `_`. */
  hasHelpers: boolean;
  /** Its members, but for its transforms, expectations, check, name and settings. */
  members: string[];
  /** Those of its settings that name no transform. */
  settings: Record<string, unknown>;
  /** The member that `like` can make more inputs from. */
  examples?: "value" | "values";
  /** The output's type, if that is a primitive one. */
  output?: string;
}
