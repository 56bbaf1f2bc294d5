import type { CheckContext, Random } from "../definition/context.js";
import { makeOutputCopier } from "../values/copy.js";
import type { Scratch } from "./breach.js";
import { sourceFor } from "./input.js";
import { createRandom } from "./random/random.js";
import type { Source } from "./random/source.js";
import type { TestLane } from "./test-lane.js";

/** Made once: it is thrown often, and nobody reads its stack. */
const DISCARDED = new Error("assume() discarded this case");
const MAX_NOTES = 20;

/**
 * One context serves all the cases of a lane, so that a case allocates nothing for it. It is a class
 * because getters in an object literal go to V8's old space, and would keep the whole test there.
 */
export class LaneContext implements CheckContext {
  readonly #lane: TestLane;
  #random: Random | undefined;

  constructor(lane: TestLane) {
    this.#lane = lane;
  }

  readonly assume = (condition: unknown): void => {
    if (condition) return;
    // The mark decides, not the error, which the test might catch.
    scratchOf(this.#lane).isDiscarded = true;
    throw DISCARDED;
  };

  readonly note = (label: string, value: unknown): void => {
    const { notes } = scratchOf(this.#lane);
    if (notes.length === MAX_NOTES) notes.shift();
    notes.push({ label, value: this.#lane.run.isRerun ? makeOutputCopier(value)() : value });
  };

  get signal(): AbortSignal {
    return (scratchOf(this.#lane).abort ??= new AbortController()).signal;
  }

  get random(): Random {
    return (this.#random ??= createRandom(() => currentSource(this.#lane)));
  }

  get applied(): string[] {
    return this.#lane.run.namesOf(this.#lane.combination);
  }

  get source(): unknown {
    const { run, round } = this.#lane;
    return run.hasClone ? round?.source : round?.copySource();
  }

  get input(): unknown {
    return this.#lane.followUp();
  }
}

function scratchOf(lane: TestLane): Scratch {
  return (lane.scratch ??= { notes: [], sources: new Map(), abort: undefined, isDiscarded: false });
}

function currentSource(lane: TestLane): Source {
  const { run, step } = lane;
  const { sources } = scratchOf(lane);
  run.tally.hasDrawn = true;
  if (!sources.has(step)) sources.set(step, sourceFor(run, lane.input!, step));
  return sources.get(step)!;
}
