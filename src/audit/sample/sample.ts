import type { Combination } from "../../engine/combinations/combination.js";
import type { CaseResult } from "../../engine/failure/raw-failure.js";
import { generatedInputs } from "../../engine/inputs/generated.js";
import { countInputs, givenInputs } from "../../engine/inputs/given.js";
import type { Input, InputSource } from "../../engine/inputs/input.js";
import { savedInputs } from "../../engine/inputs/saved.js";
import { IdleTransforms } from "../../engine/observers/idle-transforms.js";
import type { CaseObserver, ObservedCase } from "../../engine/observers/observer.js";
import { toleranceOf } from "../../engine/rates/failure-rates.js";
import { runTest } from "../../engine/run-test.js";
import { Budget, type Limit } from "../../engine/scheduler/budget.js";
import { untimed, type Task } from "../../engine/scheduler/task.js";
import type { TestRun } from "../../engine/test-run.js";
import { KnownFailures } from "../../engine/verdicts/known-failures.js";
import type { Verdict } from "../../engine/verdicts/verdict.js";
import { listCombinations, thinned, type Combinations } from "./combinations.js";
import { Outputs } from "./outputs.js";
import { Overlaps } from "./overlaps.js";

const USUAL_INPUTS = 50;
const WIDER_CASES = 1000;
const USUAL: Limit = { cases: 3000, milliseconds: 2000 };
/** While a test looks idle or constant, more inputs get the chance to clear it. */
const MOST_INPUTS = 1000;
const IN_DOUBT: Limit = { cases: 20_000, milliseconds: 10_000 };
/** Fewer generated inputs than this may all miss a branch by luck. */
const ENOUGH_GENERATED = 100;

export interface SampledInput {
  input: Input;
  copyBaseline: () => unknown;
  passed: Combination[];
}

/** Runs a bounded part of the test in the engine's loop, and watches what goes in and comes out. */
export class Sample implements CaseObserver {
  combinations: Combinations = { singles: [], wider: [] };
  /** The first inputs, for the extra cases to use again. */
  readonly inputs: SampledInput[] = [];
  readonly idleTransforms: IdleTransforms;
  readonly outputs: Outputs;
  readonly overlaps = new Overlaps();
  readonly verdicts: Verdict[];
  /** Whether "never" and "always" may be said of the test's inputs. */
  isConclusive = false;
  /** Whether a bound ended the sample before the inputs did. */
  isCut = false;
  private readonly budget = new Budget(USUAL);
  /** The current input, if it is among the first. */
  private kept: SampledInput | undefined;
  private wider: Combination[] = [];
  private widerTaken = 0;
  private generated = 0;
  private hasInputsLeft = false;

  constructor(private readonly run: TestRun) {
    const { test, stats } = run;
    this.idleTransforms = new IdleTransforms(test.definition, test.settings);
    this.outputs = new Outputs(test.definition.subject, test.settings.intended?.constantOutput);
    this.verdicts = [new KnownFailures(test, stats), toleranceOf(run)];
  }

  /** Stops at the first failure, which it leaves in the run's log. */
  *take(): Task<void> {
    const { run, outputs, verdicts } = this;
    const { test, runner, log } = run;
    this.combinations = yield* untimed(() => listCombinations(test));
    this.wider = thinned(this.combinations.wider, WIDER_CASES);
    const inputs = Math.min(countInputs(runner.subject, test.settings) ?? Infinity, USUAL_INPUTS);
    const widerEach = Math.ceil(WIDER_CASES / Math.max(1, inputs));
    const sources = [
      savedInputs(runner, log),
      givenInputs(runner),
      generatedInputs(runner, MOST_INPUTS),
    ];

    // The observers follow one case at a time.
    runner.concurrency = 1;
    runner.observers.add(this.idleTransforms, this, outputs);
    yield* runTest(run, {
      inputs: sources.map((source) => this.bounded(source)),
      combinationsFor: () => this.combinationsOfInput(this.isUsual() ? widerEach : 0),
      verdicts,
    });
    runner.observers.remove(this);
    runner.observers.remove(outputs);
    const generates = runner.subject.generate !== undefined;
    this.isConclusive = generates ? this.generated >= ENOUGH_GENERATED : !this.isCut;
  }

  inputStarted({ input, inputRun }: ObservedCase): void {
    const sampled = { input: input!, copyBaseline: inputRun!.copyBaseline!, passed: [] };
    this.kept = this.inputs.length < USUAL_INPUTS ? sampled : undefined;
    if (this.kept !== undefined) this.inputs.push(sampled);
    if (input!.origin === "generated") this.generated++;
    this.overlaps.beginInput(inputRun!);
  }

  beforeExecute({ combination, subject }: ObservedCase): void {
    if (this.kept !== undefined) this.overlaps.see(combination, subject.value);
  }

  caseEnded({ combination }: ObservedCase, { isDiscarded, failures }: CaseResult): void {
    if (!isDiscarded && failures.length === 0) this.kept?.passed.push(combination);
  }

  private bounded(source: InputSource): InputSource {
    return { next: () => this.nextOf(source), close: () => source.close?.() };
  }

  private *nextOf(source: InputSource): Task<Input | undefined> {
    const input = this.hasInputsLeft ? undefined : yield* source.next();
    const mayGoOn = this.run.stats.inputs < MOST_INPUTS && this.budget.isWithin(IN_DOUBT);
    const isInDoubt = this.outputs.isInDoubt || this.doubtedSingles().length > 0;
    if (input === undefined || this.isUsual() || (mayGoOn && isInDoubt)) return input;
    this.isCut = this.hasInputsLeft = true;
    source.close?.();
    return undefined;
  }

  private isUsual(): boolean {
    return this.run.stats.inputs < USUAL_INPUTS && this.budget.isWithin();
  }

  /** The singles, then this input's share of the wider combinations, which the inputs take in turn. */
  private *combinationsOfInput(widerCount: number): Iterable<Combination> {
    const needsAll = this.kept !== undefined || this.outputs.isInDoubt;
    for (const single of needsAll ? this.combinations.singles : this.doubtedSingles()) {
      if (this.budget.spend(IN_DOUBT)) yield single;
      else return void (this.isCut = true);
    }
    if (this.widerTaken >= this.wider.length) this.widerTaken = 0;
    for (const wider of this.wider.slice(this.widerTaken, (this.widerTaken += widerCount))) {
      if (this.budget.spend()) yield wider;
    }
  }

  /** Those with a transform that has changed nothing or reached no verdict so far. */
  private doubtedSingles(): Combination[] {
    const { stats, test } = this.run;
    const idle = new Set(this.idleTransforms.idle().map(({ name }) => name));
    return this.combinations.singles.filter((single) =>
      single.some((index) => idle.has(test.plan.names[index]!) || stats.unjudged.has(index)),
    );
  }
}
