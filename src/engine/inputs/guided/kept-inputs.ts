import type { Rng } from "../random/rng.js";
import type { Tape } from "../random/tape.js";
import { scriptOf, type Part, type Script } from "./script.js";

export const MAX_KEPT_INPUTS = 500;
export const MAX_KEPT_DRAWS = 500_000;
/** Each count up to this one is a feature by itself, so that one more turn of a loop is news. */
const EXACT_COUNTS = 16;
const FEATURES_OF_A_BRANCH = 64;

/** The draws of an input that is worth varying, by the name of the method that drew. */
export class KeptInput {
  readonly scripts = new Map<string, Script>();
  readonly parts: Part[] = [];
  readonly lists: Part[];

  constructor(tapes: ReadonlyMap<string, Tape>) {
    for (const [step, tape] of tapes) this.scripts.set(step, scriptOf(tape, this.parts));
    this.lists = this.parts.filter((part) => "items" in part);
  }
}

export function sizeOf(tapes: ReadonlyMap<string, Tape>): number {
  let size = 0;
  for (const { values } of tapes.values()) size += values.length;
  return size;
}

/** A branch, together with about how often one case took it. */
export function featureOf(branch: number, count: number): number {
  const bucket = count <= EXACT_COUNTS ? count : EXACT_COUNTS + 32 - Math.clz32(count);
  return branch * FEATURES_OF_A_BRANCH + bucket;
}

/** An input's claim to the features that no shorter input has. It outlives a dropped input. */
interface Claim {
  input: KeptInput | undefined;
  readonly size: number;
  features: number;
}

/** For each feature, the shortest input that had it. */
export class KeptInputs {
  readonly #claims = new Map<number, Claim>();
  /** The claims that have an input, the oldest first. */
  readonly #kept = new Set<Claim>();
  #keptDraws = 0;
  readonly #branches = new Set<number>();
  /** The features in the order they were found: all, and those that were the first of a branch. */
  readonly #found: number[] = [];
  readonly #firsts: number[] = [];

  get count(): number {
    return this.#kept.size;
  }

  /** Whether an input of this size would be the first, or the shortest, with a feature. */
  wants(feature: number, size: number): boolean {
    return size < (this.#claims.get(feature)?.size ?? Infinity);
  }

  /** Keeps the input if it is the first, or the shortest, with any of its features. */
  offer(tapes: ReadonlyMap<string, Tape>, features: Iterable<number>): void {
    const size = sizeOf(tapes);
    let claim: Claim | undefined;
    for (const feature of features) {
      if (!this.wants(feature, size)) continue;
      const old = this.#claims.get(feature);
      if (old === undefined) this.#list(feature);
      else if (--old.features === 0) this.#drop(old);
      claim ??= { input: new KeptInput(tapes), size, features: 0 };
      claim.features++;
      this.#claims.set(feature, claim);
    }
    if (claim === undefined) return;
    this.#kept.add(claim);
    this.#keptDraws += size;
    for (const oldest of this.#kept) {
      if (this.count <= MAX_KEPT_INPUTS && this.#keptDraws <= MAX_KEPT_DRAWS) break;
      this.#drop(oldest);
    }
  }

  /** Mostly the input of a recent find, since that is where the search has got to. */
  pick(rng: Rng): KeptInput | undefined {
    const features = rng.roll() < 0.5 ? this.#firsts : this.#found;
    const feature = features.at(-1 - Math.floor(features.length * rng.roll() ** 3));
    return feature === undefined ? undefined : this.#claims.get(feature)!.input;
  }

  #list(feature: number): void {
    const branch = Math.floor(feature / FEATURES_OF_A_BRANCH);
    this.#found.push(feature);
    if (!this.#branches.has(branch)) this.#firsts.push(feature);
    this.#branches.add(branch);
  }

  #drop(claim: Claim): void {
    if (this.#kept.delete(claim)) this.#keptDraws -= claim.size;
    claim.input = undefined;
  }
}
