import type { TestSettings } from "../../definition/settings/settings.js";
import type { Combination } from "../combinations/combination.js";
import type { Task } from "../scheduler/task.js";
import type { CaseState } from "../subject/case-state.js";
import type { Part, Script } from "./guided/script.js";
import { Variation } from "./guided/variation.js";
import type { Sample } from "./random/arbitrary.js";
import { ChoiceSource } from "./random/choice-source.js";
import { Notable, type Constants } from "./random/notable.js";
import { Rng } from "./random/rng.js";
import type { Tape } from "./random/tape.js";
import { FairSampler } from "./sampling/fair-sampler.js";
import { Sampler } from "./sampling/sampler.js";

export const GENERATE = "generate";

/** A source input, and where it came from. */
export interface Input {
  origin: "given" | "saved" | "generated";
  /** Its place among the inputs of the same origin. */
  index: number;
  value: unknown;
  /** Whether `assume` discarded it while it was being generated. */
  isDiscarded?: boolean;
  /** Draws to replay instead of making fresh ones, by the name of the method that draws. */
  draws?: Record<string, number[]>;
  /** The draws of an earlier input to follow, by the name of the method, and the parts to change. */
  varies?: { scripts: ReadonlyMap<string, Script>; changes: readonly Part[] } | undefined;
  /** What `generate` drew. */
  tape?: Tape | undefined;
  arbitrary?: { sample: Sample; recipe: ArbitraryRecipe };
  saved?: { file: string; combination: Combination | undefined };
}

/** The sample of a fast-check arbitrary, and which of its shrinks to take at each step. */
export interface ArbitraryRecipe {
  key: string;
  size: number;
  path: number[];
}

/** Hands out source inputs. By the time it is asked for the next, the last one has run. */
export interface InputSource {
  next(): Task<Input | undefined>;
  /** Called if the test stops before the inputs end. */
  close?(): void;
}

/** One source input while it runs, from `before("test")` to `after("test")`. */
export interface InputRun {
  /** What `before("test")` left in `this.value`. Never handed to user code that may change it. */
  source: unknown;
  copySource: () => unknown;
  /** Missing until the baseline has run. */
  copyBaseline: (() => unknown) | undefined;
  baselineState: CaseState | undefined;
}

/** What tells the draws of one test from those of every other. */
interface Seeded {
  seed: number;
  definition: { subject: { generate?: unknown } };
  settings: TestSettings;
  environment: { identity: string; constants?: () => Constants };
}

/** What all the draws of a test share, and would be slow to work out for each input. */
interface Sampling {
  notable: Notable;
  /** By the name of the method that draws. */
  rngs: Map<string, (index: number) => Rng>;
}

const samplings = new WeakMap<Seeded, Sampling>();
const ORIGINS = { generated: 0, given: 1, saved: 2 };

/** Draws depend on the seed, the test, the input and the method that draws, and nothing else. */
export function choicesFor(test: Seeded, input: Input, step: string): ChoiceSource {
  const recorded = input.draws?.[step];
  return recorded
    ? ChoiceSource.replay(recorded)
    : ChoiceSource.sampled(samplerFor(test, input, step));
}

function samplerFor(
  test: Seeded,
  { origin, index, tape, varies }: Input,
  step: string,
): FairSampler {
  const { seed, settings, environment } = test;
  const { notable, rngs } = samplings.get(test) ?? startSampling(test);
  let rngAt = rngs.get(step);
  if (rngAt === undefined)
    rngs.set(step, (rngAt = Rng.family(`${seed} ${environment.identity} ${step}`)));
  const rng = rngAt(4 * index + (varies === undefined ? ORIGINS[origin] : 3));

  // What `execute` draws is a simulation or a sample, which edges and repeats would distort.
  if (needsFairDraws(settings) || step === "execute") return new FairSampler(rng);
  if (varies !== undefined)
    return new Variation(rng, notable, varies.scripts.get(step), varies.changes);
  if (step === GENERATE) return new Sampler(rng, notable, index, index);
  return new Sampler(rng, notable, Infinity, index, tape);
}

function startSampling(test: Seeded): Sampling {
  // A test with a few given inputs draws too little to be worth reading its code for.
  const generates = test.definition.subject.generate !== undefined;
  const notable = new Notable(generates ? test.environment.constants : undefined, test.seed);
  const sampling: Sampling = { notable, rngs: new Map() };
  samplings.set(test, sampling);
  return sampling;
}

/** A failure rate means something only if the inputs are a plain sample of what `generate` makes. */
export const needsFairDraws = (settings: TestSettings): boolean =>
  settings.maxFailureRate !== undefined;
