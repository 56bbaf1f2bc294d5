import { takeDistance } from "../../../values/compare/closeness.js";
import type { CaseObserver, ObservedCase } from "../../observers/observer.js";
import type { PreparedTest } from "../../prepared-test.js";
import type { CaseState } from "../../subject/case-state.js";
import { GENERATE, type Input } from "../input.js";
import { Rng } from "../random/rng.js";
import type { Tape } from "../random/tape.js";
import { Climb } from "./climb.js";
import { featureOf, KeptInputs, sizeOf, type KeptInput } from "./kept-inputs.js";
import type { Part } from "./script.js";

/** The first inputs are all fresh. Then half of them are, while the sweep is young, and later fewer. */
const ALL_FRESH = 10;
const HALF_FRESH = 400;
const FRESH_SHARE = 0.2;

/** Watches what each generated input reaches and scores, and proposes variations of the best. */
export class Guide implements CaseObserver {
  readonly #counters: PreparedTest["environment"]["counters"];
  /** Cases in flight together share the counters, so only their sum is the same in every run. */
  readonly #overlaps: boolean;
  readonly #rng: Rng;
  readonly #kept = new KeptInputs();
  readonly #climb = new Climb();
  #proposed = 0;
  /** A test that gives scores of its own is not also steered by `closeTo`, whose scale is another. */
  #hasTarget = false;

  // What is known of the input that is running.
  readonly #tapes = new Map<string, Tape>();
  #size = 0;
  /** Those that might earn it a place among the kept. */
  readonly #features = new Set<number>();
  #score: number | undefined;
  #distance: number | undefined;

  constructor({ seed, settings, environment }: PreparedTest) {
    this.#overlaps = (settings.concurrency ?? 1) > 1;
    this.#counters = environment.counters;
    this.#rng = Rng.seeded(`${seed} ${environment.identity} guide`);
  }

  /** The input to vary next and where, or nothing if it is time for a fresh one. */
  propose(): Input["varies"] {
    const rng = this.#rng;
    const count = this.#proposed++;
    if (count < ALL_FRESH) return undefined;
    if (count < HALF_FRESH ? count % 2 === 0 : rng.roll() < FRESH_SHARE) return undefined;
    const { best } = this.#climb;
    const parent = best !== undefined && rng.roll() < 0.6 ? best : (this.#kept.pick(rng) ?? best);
    if (parent === undefined || parent.parts.length === 0) return undefined;
    return { scripts: parent.scripts, changes: this.#partsToChange(parent) };
  }

  /** Starts to watch an input. What came before, such as `generate` itself, does not count. */
  watch({ tape }: Input, generating: CaseState | undefined): void {
    this.#counters?.drain();
    this.#tapes.clear();
    this.#score = generating?.score;
    this.#distance = undefined;
    if (tape !== undefined) this.#tapes.set(GENERATE, tape);
    this.#size = sizeOf(this.#tapes);
  }

  inputStarted({ inputRun }: ObservedCase): void {
    this.#hear(inputRun!.baselineState);
  }

  /** Only what `check` measures is the case's distance. */
  afterExecute(): void {
    takeDistance();
  }

  caseEnded({ state }: ObservedCase): void {
    this.#hear(state, takeDistance());
  }

  /** Call once the watched input has run. */
  judge(): void {
    // This also hears a baseline that `assume` discarded, which may have got further than before.
    this.#counters?.drain(this.#hearBranch);
    if (this.#features.size > 0) {
      this.#kept.offer(this.#tapes, this.#features);
      this.#features.clear();
    }
    const score = this.#score ?? this.#distance;
    if (score !== undefined) this.#climb.offer(this.#tapes, score);
  }

  readonly #hearBranch = (branch: number, count: number): void => {
    const feature = featureOf(branch, count);
    if (this.#kept.wants(feature, this.#size)) this.#features.add(feature);
  };

  #hear(state: CaseState | undefined, distance?: number): void {
    for (const [step, { tape }] of state?.choices ?? []) {
      // The draws of `execute` are always fresh.
      if (step !== "execute") this.#tapes.set(step, tape);
    }
    this.#size = sizeOf(this.#tapes);
    if (!this.#overlaps) this.#counters?.drain(this.#hearBranch);
    if (state?.isDiscarded) return;
    this.#score = larger(this.#score, state?.score);
    this.#hasTarget ||= this.#score !== undefined;
    if (!this.#hasTarget) this.#distance = larger(this.#distance, distance);
  }

  /** Mostly one, since a second change tends to undo what made the input worth keeping. */
  #partsToChange({ parts, lists }: KeptInput): Part[] {
    const changes: Part[] = [];
    do {
      // Lists are few among the parts, so they get a share of their own.
      const among = lists.length > 0 && this.#rng.roll() < 0.35 ? lists : parts;
      changes.push(among[this.#rng.below(among.length)]!);
    } while (this.#rng.roll() < 0.35);
    return changes;
  }
}

function larger(a: number | undefined, b: number | undefined): number | undefined {
  return a === undefined || b === undefined ? (a ?? b) : Math.max(a, b);
}
