import type { CheckContext, ExpectationContext, Random } from "../../definition/context.js";
import { SET_ROUTE, type Route } from "../../definition/stock-protocol.js";
import { makeOutputCopier } from "../../values/copy/copy.js";
import { printValue } from "../../values/print/print.js";
import type { ChoiceSource } from "../inputs/random/choice-source.js";
import { createRandom } from "../inputs/random/random.js";
import type { CaseState } from "./case-state.js";

/** What a context needs to know of the case that is running. */
export interface RunningCase {
  readonly isRerun: boolean;
  /** What the transform of the running expectation returned. */
  readonly returned: unknown;
  /** The state of the case, which is made at its first use. */
  useState(): CaseState;
  choicesOfStep(): ChoiceSource;
  appliedNames(): string[];
  readSource(): unknown;
  readFollowUp(): unknown;
}

/** Made once: it is thrown often, and nobody reads its stack. */
const DISCARDED = new Error("assume() discarded this case");
const MAX_NOTES = 20;

/**
 * One context serves all the cases of a runner, so that a case allocates nothing for it. It is a
 * class because V8 keeps an object literal with getters, and all it refers to, until a full collection.
 */
export class CaseContext implements CheckContext, ExpectationContext {
  readonly #case: RunningCase;
  #random: Random | undefined;

  constructor(running: RunningCase) {
    this.#case = running;
  }

  readonly assume = (condition: unknown): void => {
    if (condition) return;
    // The test might catch the error, so the mark is what counts.
    this.#case.useState().isDiscarded = true;
    throw DISCARDED;
  };

  readonly note = (label: string, value: unknown): void => {
    const { notes } = this.#case.useState();
    if (notes.length === MAX_NOTES) notes.shift();
    notes.push({ label, value: this.#case.isRerun ? makeOutputCopier(value)() : value });
  };

  readonly target = (score: number): void => {
    if (typeof score !== "number") {
      throw new TypeError(
        `target got ${printValue(score)}. Pass a number: the larger, the better.`,
      );
    }
    const state = this.#case.useState();
    if (score > (state.score ?? -Infinity)) state.score = score;
  };

  [SET_ROUTE](route: Route): void {
    this.#case.useState().route = route;
  }

  get returned(): unknown {
    return this.#case.returned;
  }

  get signal(): AbortSignal {
    return (this.#case.useState().abort ??= new AbortController()).signal;
  }

  get random(): Random {
    return (this.#random ??= createRandom(() => this.#case.choicesOfStep()));
  }

  get applied(): string[] {
    return this.#case.appliedNames();
  }

  get source(): unknown {
    return this.#case.readSource();
  }

  get input(): unknown {
    return this.#case.readFollowUp();
  }
}
