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

/** One context serves all the cases of a lane, so that a case allocates nothing for it. */
export function createContext(lane: TestLane): CheckContext {
  let random: Random | undefined;

  const scratch = (): Scratch =>
    (lane.scratch ??= { notes: [], sources: new Map(), abort: undefined, isDiscarded: false });

  function currentSource(): Source {
    const { sources } = scratch();
    lane.run.tally.hasDrawn = true;
    if (!sources.has(lane.step))
      sources.set(lane.step, sourceFor(lane.run, lane.input!, lane.step));
    return sources.get(lane.step)!;
  }

  return {
    assume(condition) {
      if (condition) return;
      // The mark decides, not the error, which the test might catch.
      scratch().isDiscarded = true;
      throw DISCARDED;
    },
    note(label, value) {
      const { notes } = scratch();
      if (notes.length === MAX_NOTES) notes.shift();
      notes.push({ label, value: lane.run.isRerun ? makeOutputCopier(value)() : value });
    },
    get signal() {
      return (scratch().abort ??= new AbortController()).signal;
    },
    get random() {
      return (random ??= createRandom(currentSource));
    },
    get applied() {
      return lane.run.namesOf(lane.combination);
    },
    get source() {
      return lane.run.hasClone ? lane.round?.source : lane.round?.copySource();
    },
    get input() {
      return lane.followUp();
    },
  };
}
