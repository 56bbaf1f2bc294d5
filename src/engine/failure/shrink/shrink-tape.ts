import { mix } from "../../inputs/random/rng.js";
import type { Tape } from "../../inputs/random/tape.js";
import type { Budget } from "../../scheduler/budget.js";
import type { Task } from "../../scheduler/task.js";
import { Draft } from "./draft.js";
import { lowerPairs, lowerRanges, redistribute, redistributeWrapping } from "./pair-passes.js";
import type { Pass, Shrinker } from "./shrinker.js";
import { isSimpler } from "./simplicity.js";
import {
  deleteRuns,
  joinLists,
  promoteDescendants,
  simplifyRuns,
  sortLists,
  swapSiblings,
} from "./span-passes.js";
import {
  deleteCounted,
  deleteGroups,
  deleteIndexed,
  shortenCounted,
  switchBranches,
} from "./structure-passes.js";
import { minimiseDuplicates, minimiseInStrides, minimiseValues } from "./value-passes.js";

export interface ShrinkOptions<Found> {
  tapeOf(found: Found): Tape;
  /** Replays the values. Gives a result, with the tape it recorded, only on the same failure. */
  attempt(values: number[]): Task<Found | undefined>;
  /** Hears of each result that is simpler than all before it. */
  improved(found: Found): void;
  budget: Budget;
}

/**
 * A stage runs only when those before it have nothing left to gain. So the tape is short before
 * attempts go on its single values, and shorter still before they go on guesses.
 */
const STAGES: readonly (readonly Pass[])[] = [
  [promoteDescendants, shortenCounted, deleteRuns, joinLists],
  [
    simplifyRuns,
    sortLists,
    minimiseDuplicates,
    lowerRanges,
    redistribute,
    minimiseValues,
    lowerPairs,
    swapSiblings,
  ],
  [
    deleteCounted,
    deleteIndexed,
    deleteGroups,
    switchBranches,
    redistributeWrapping,
    minimiseInStrides,
  ],
];

/** Unwinds whichever pass is running, so that none of them has to watch the budget. */
class OutOfBudget extends Error {}

/** Returns the simplest failure it reached before the passes stalled or the budget ran out. */
export function* shrinkTape<Found>(start: Found, options: ShrinkOptions<Found>): Task<Found> {
  const shrinker = new TapeShrinker(start, options);
  try {
    for (let stage = 0; stage < STAGES.length;) {
      const before = shrinker.draft;
      for (const pass of STAGES[stage]!) yield* pass(shrinker);
      stage = shrinker.draft === before ? stage + 1 : 0;
    }
  } catch (error) {
    if (!(error instanceof OutOfBudget)) throw error;
  }
  return shrinker.best;
}

class TapeShrinker<Found> implements Shrinker {
  best: Found;
  draft: Draft;
  readonly #options: ShrinkOptions<Found>;
  /** The draft only gets simpler, so values that were tried once can never help again. */
  readonly #tried = new Set<number>();

  constructor(start: Found, options: ShrinkOptions<Found>) {
    this.best = start;
    this.draft = new Draft(options.tapeOf(start));
    this.#options = options;
    this.#tried.add(fingerprint(this.draft.tape.values));
  }

  *accepts(values: number[]): Task<boolean> {
    const key = fingerprint(values);
    if (this.#tried.has(key)) return false;
    if (!this.#options.budget.spend()) throw new OutOfBudget();
    this.#tried.add(key);

    const found = yield* this.#options.attempt(values);
    if (found === undefined) return false;
    const tape = this.#options.tapeOf(found);
    this.#tried.add(fingerprint(tape.values));
    if (!isSimpler(tape, this.draft.tape)) return false;

    this.best = found;
    this.draft = new Draft(tape);
    this.#options.improved(found);
    return true;
  }
}

const float = new Float64Array(1);
const words = new Int32Array(float.buffer);

/** 53 bits in place of a tape that may be megabytes. A collision only skips one candidate. */
function fingerprint(values: readonly number[]): number {
  let high = 1;
  let low = 2;
  for (const value of values) {
    float[0] = value;
    high = mix(high + words[0]! + low);
    low = mix(low + words[1]! + high);
    high ^= low >>> 7;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
