import type { Tape } from "../random/tape.js";
import { KeptInput } from "./kept-inputs.js";

const FIRST_PATIENCE = 2000;

/** The input with the best score so far. A climb that has stalled starts again from elsewhere. */
export class Climb {
  best: KeptInput | undefined;
  #score = -Infinity;
  #sinceGain = 0;
  #patience = FIRST_PATIENCE;

  offer(tapes: ReadonlyMap<string, Tape>, score: number): void {
    if (score > this.#score) this.#sinceGain = 0;
    else if (++this.#sinceGain > this.#patience) {
      this.#patience *= 1.5;
      this.#score = -Infinity;
      this.best = undefined;
      return;
    }
    // An equal score counts too, or the climb could not cross level ground.
    if (score < this.#score) return;
    this.#score = score;
    this.best = new KeptInput(tapes);
  }
}
