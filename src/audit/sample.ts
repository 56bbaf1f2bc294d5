import type { Breach, Round } from "../engine/breach.js";
import type { Input } from "../engine/input.js";
import { eachInput } from "../engine/inputs.js";
import type { Combination } from "../engine/plan/subsets.js";
import { runRound } from "../engine/round.js";
import { countInputs } from "../engine/size.js";
import { untimed } from "../engine/task.js";
import type { Task } from "../engine/task.js";
import type { TestRun } from "../engine/test-run.js";
import { Allowance } from "./allowance.js";
import type { Limit } from "./allowance.js";
import { listCombinations, thinned } from "./combinations.js";
import type { Combinations } from "./combinations.js";
import { Outputs } from "./outputs.js";
import { Overlaps } from "./overlaps.js";
import { probe } from "./probe.js";

const USUAL_INPUTS = 50;
const WIDER_CASES = 1000;
const USUAL: Limit = { cases: 3000, milliseconds: 2000 };
/** While a test looks idle or constant, more inputs get the chance to clear it. */
export const MOST_INPUTS = 1000;
const IN_DOUBT: Limit = { cases: 20_000, milliseconds: 10_000 };
/** Fewer generated inputs than this may all miss a branch by luck. */
const ENOUGH_GENERATED = 100;

export interface SampledInput {
  input: Input;
  copyBaseline: () => unknown;
  passed: Combination[];
}

/** Runs a bounded part of the test as a real run would, and watches what goes in and comes out. */
export class Sample {
  combinations: Combinations = { singles: [], wider: [] };
  /** The first inputs, for the probes to use again. */
  readonly inputs: SampledInput[] = [];
  readonly outputs: Outputs;
  readonly overlaps = new Overlaps();
  /** Whether "never" and "always" may be said of the test's inputs. */
  isConclusive = false;
  /** Whether a bound ended the sample before the inputs did. */
  isCut = false;
  private readonly allowance = new Allowance();
  private wider: Combination[] = [];
  private widerTaken = 0;
  private generated = 0;

  constructor(private readonly run: TestRun) {
    this.outputs = new Outputs(run.subject);
  }

  /** Stops at the first failure, which it leaves in the run's findings. */
  *take(): Task<void> {
    const { run } = this;
    this.combinations = yield* untimed(() => listCombinations(run.plan));
    this.wider = thinned(this.combinations.wider, WIDER_CASES);
    const inputs = Math.min(countInputs(run.subject, run.settings) ?? Infinity, USUAL_INPUTS);
    const widerEach = Math.ceil(WIDER_CASES / Math.max(1, inputs));
    try {
      yield* eachInput(run, (input) => this.visit(input, widerEach));
    } catch (error) {
      run.findings.push({ breach: run.lane.breach({ kind: "threw", error }) });
    }
    const generates = run.subject.generate !== undefined;
    this.isConclusive = generates ? this.generated >= ENOUGH_GENERATED : !this.isCut;
  }

  private *visit(input: Input, widerEach: number): Task<boolean> {
    const { run } = this;
    const isUsual = run.tally.inputs < USUAL_INPUTS && this.allowance.isWithin(USUAL);
    const mayGoOn = run.tally.inputs < MOST_INPUTS && this.allowance.isWithin(IN_DOUBT);
    if (!isUsual && !(mayGoOn && this.isInDoubt())) {
      this.isCut = true;
      return false;
    }
    run.tally.inputs++;
    const wider = isUsual ? this.takeWider(widerEach) : [];
    const breaches = yield* runRound(run, input, (round) => this.sweep(input, round, wider));
    if (breaches === undefined) run.tally.discardedInputs++;
    else if (input.origin === "generated") this.generated++;
    if (breaches === undefined || breaches.length === 0) return true;
    // A floating rejection shows only once the loop turns, and may belong to an earlier case.
    yield;
    run.pending = undefined;
    run.findings.push(...breaches.map((breach) => ({ breach })));
    run.tally.mark(breaches[0]!.combination, "f");
    return false;
  }

  /** The inputs take turns at a plan that is too large for each. */
  private takeWider(count: number): Combination[] {
    if (this.widerTaken >= this.wider.length) this.widerTaken = 0;
    return this.wider.slice(this.widerTaken, (this.widerTaken += count));
  }

  private isInDoubt(): boolean {
    return this.outputs.isInDoubt || this.doubtedSingles().length > 0;
  }

  /** Those with a transform that has changed nothing or reached no verdict so far. */
  private doubtedSingles(): Combination[] {
    const { effects, tally, plan } = this.run;
    const idle = new Set(effects.idle().map(({ name }) => name));
    return this.combinations.singles.filter((single) =>
      single.some((index) => idle.has(plan.names[index]!) || tally.unjudged.has(index)),
    );
  }

  private *sweep(input: Input, round: Round, wider: Combination[]): Task<Breach[]> {
    const { run, outputs, overlaps, allowance } = this;
    const passed: Combination[] = [];
    const isKept = this.inputs.length < USUAL_INPUTS;
    if (isKept) this.inputs.push({ input, copyBaseline: round.copyBaseline!, passed });
    outputs.beginInput(round);
    overlaps.beginInput(round);
    const singles = isKept || outputs.isInDoubt ? this.combinations.singles : this.doubtedSingles();

    for (const [at, combination] of [...singles, ...wider].entries()) {
      if (!allowance.isWithin(at < singles.length ? IN_DOUBT : USUAL)) {
        this.isCut ||= at < singles.length;
        break;
      }
      allowance.cases++;
      run.tally.cases++;
      run.environment.onCombination?.(run.namesOf(combination));
      const result = yield* probe(run, round, combination, {
        beforeExecute() {
          if (isKept) overlaps.see(combination, run.subject.value);
          outputs.beforeExecute();
        },
        afterExecute(output) {
          outputs.see(combination, output);
          return output;
        },
      });
      const breaches = result.breaches.filter((breach) => !run.absorbIfKnown(breach));
      // If `after("test")` hangs, the round is abandoned, and this breach must not go with it.
      run.pending = breaches[0];
      if (breaches.length > 0) return breaches;
      if (result.isDiscarded) run.tally.discardedCases++;
      else if (result.breaches.length === 0) {
        run.tally.pass(combination);
        passed.push(combination);
      }
    }
    return [];
  }
}
