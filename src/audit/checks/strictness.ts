import type { RawFailure } from "../../engine/failure/raw-failure.js";
import type { InputRun } from "../../engine/inputs/input.js";
import { Rng } from "../../engine/inputs/random/rng.js";
import { Budget, type Limit } from "../../engine/scheduler/budget.js";
import type { Task } from "../../engine/scheduler/task.js";
import type { TestRun } from "../../engine/test-run.js";
import { makeOutputCopier } from "../../values/copy/copy.js";
import { attempt, corruptionsOf, type Corruption } from "../corrupt/corruptions.js";
import { PROPERTIES_ADDED } from "../corrupt/edits.js";
import { needlesOf, PROPERTIES_DROPPED } from "../corrupt/last-resorts.js";
import { onInput, replacingOutput, runExtraCase } from "../extra-cases.js";
import type { Sample } from "../sample/sample.js";
import { Scores, type Score } from "./scores.js";
import { targetsOf, type Target } from "./targets.js";

const ENOUGH_FOR_A_SHARE = 100;
/** A check may rightly have nothing to say about some inputs. */
const ENOUGH_THOROUGH_CASES = 3;
const USUAL: Limit = { cases: 2000, milliseconds: 2000 };
/** Holds until `check` has rejected something. */
const IN_DOUBT: Limit = { cases: 10_000, milliseconds: 15_000 };

interface Swap {
  corruption: Corruption;
  copyOutput: () => unknown;
  copyCorrupted: () => unknown;
}

/**
 * Gives `check` wrong outputs. Each has a whole case of its own, because `check` may read or use up
 * whatever the hooks, the transforms and `execute` left behind.
 */
export class Strictness {
  readonly total: Score = { tried: 0, rejected: 0 };
  readonly byKind = new Scores<string>();
  readonly byLeaf = new Scores<string>();
  /** For transforms that ran alone. */
  readonly byTransform = new Scores<number>();
  /** Whether every part of every output could be corrupted. */
  isWhole = true;
  /** Whether every transform had its turn, and enough cases had the thorough list. */
  isThorough = false;
  /** An accepted output to show. */
  example: (Swap & { inputRun: InputRun }) | undefined;
  /** Set from when `check` is handed a corrupted output to the end of that case. */
  pending: Swap | undefined;
  private budget = new Budget(USUAL);

  constructor(
    private readonly run: TestRun,
    private readonly sample: Sample,
    readonly checkSource: string,
  ) {}

  *measure(): Task<void> {
    this.budget = new Budget(USUAL);
    const { leading, others } = targetsOf(this.sample.inputs, Rng.seeded(this.keyOf("targets")));
    for (const target of leading) if (!(yield* this.attack(target, false))) return;
    const targets = [...leading, ...others];
    for (const [at, target] of targets.entries()) {
      if (this.total.rejected > 0) break;
      if (!(yield* this.attack(target, true))) return;
      this.isThorough = at + 1 >= Math.min(targets.length, ENOUGH_THOROUGH_CASES);
    }
    for (const target of others) {
      const [first, second] = target.combination;
      const isLenient = second === undefined && this.byTransform.of(first!).rejected === 0;
      if (this.total.tried >= ENOUGH_FOR_A_SHARE && !isLenient) continue;
      if (this.total.rejected === 0 || !(yield* this.attack(target, false))) return;
    }
  }

  count({ kind, leaf }: Corruption, isRejected: boolean): void {
    this.total.tried++;
    if (isRejected) this.total.rejected++;
    this.byKind.add(kind, isRejected);
    if (leaf !== undefined) this.byLeaf.add(leaf, isRejected);
  }

  private keyOf(purpose: string): string {
    return `${this.run.test.seed} ${this.run.test.environment.identity} ${purpose}`;
  }

  private hasBudget(): boolean {
    return this.budget.isWithin(this.total.rejected > 0 ? USUAL : IN_DOUBT);
  }

  /** Returns false once the budget is spent. */
  private *attack(target: Target, isThorough: boolean): Task<boolean> {
    if (!this.hasBudget()) return false;
    const failures = yield* onInput(this.run.runner, target.sampled.input, (inputRun) =>
      this.tryEach(inputRun, target, isThorough),
    );
    // A test may gather its outputs in `check`, and judge them at the end.
    if (failures[0]?.step === 'after("test")' && this.total.tried > this.total.rejected) {
      this.total.rejected++;
    }
    return this.hasBudget();
  }

  private *tryEach(inputRun: InputRun, target: Target, isThorough: boolean): Task<void> {
    const { run } = this;
    const { combination } = target;
    for (let next = 0, length = 1; next < length && this.hasBudget();) {
      if (isThorough && this.total.rejected > 0) return;
      this.budget.spent++;
      // The list is made anew, as an output may hold something that only its own case has.
      const corrupting = replacingOutput((output) => {
        const list = this.listFor(output, inputRun, target, isThorough);
        for (length = list.length; next < length;) {
          const corruption = list[next++]!;
          const corrupted = attempt(corruption, output);
          if (corrupted === undefined) continue;
          const copyCorrupted = makeOutputCopier(corrupted.value);
          this.pending = { corruption, copyOutput: makeOutputCopier(output), copyCorrupted };
          return corrupted.value;
        }
        return output;
      });
      const { isDiscarded, failures } = yield* runExtraCase(run.runner, combination, corrupting);
      const swap = this.pending;
      const isRejected = failures.length > 0;
      const isMoot =
        swap && isRejected && (yield* this.isMisread(inputRun, target, swap, failures[0]!));
      this.pending = undefined;
      if (swap === undefined) return;
      if (isDiscarded || isMoot) continue;
      this.count(swap.corruption, isRejected);
      if (combination.length === 1) this.byTransform.add(combination[0]!, isRejected);
      if (!isRejected) this.keepExample(swap, inputRun);
    }
  }

  /** Even `output.a.b <= output.a.b` fails without `a` or `b`, which is no sign of a comparison. */
  private *isMisread(
    inputRun: InputRun,
    target: Target,
    swap: Swap,
    failure: RawFailure,
  ): Task<boolean> {
    if (!swap.corruption.breaksShape) return false;
    if (failure.kind === "threw" && failure.error instanceof TypeError) return true;
    if (swap.corruption.kind !== PROPERTIES_DROPPED) return false;
    const { runner } = this.run;
    const corrupting = replacingOutput(swap.copyCorrupted);
    runner.inputRun = { ...inputRun, copyBaseline: swap.copyCorrupted };
    const { failures } = yield* runExtraCase(runner, target.combination, corrupting);
    runner.inputRun = inputRun;
    return failures.length > 0;
  }

  /** Of the first kind that a check should mind, the last is the grossest. */
  private keepExample(swap: Swap, inputRun: InputRun): void {
    const kind = this.example?.corruption.kind ?? PROPERTIES_ADDED;
    const isGrosser = this.example?.inputRun === inputRun && kind === swap.corruption.kind;
    if (kind === PROPERTIES_ADDED || isGrosser) this.example = { ...swap, inputRun };
  }

  private listFor(
    output: unknown,
    inputRun: InputRun,
    target: Target,
    isThorough: boolean,
  ): Corruption[] {
    const { run, sample } = this;
    const position = sample.inputs.indexOf(target.sampled);
    const key = this.keyOf(`${position} ${target.combination.join()}`);
    const needles = isThorough
      ? needlesOf(this.checkSource, [run.runner.subject.value, inputRun.source])
      : undefined;
    const { list, isWhole } = corruptionsOf(output, key, needles);
    this.isWhole &&= isWhole;
    const baseline = { kind: "the baseline", make: inputRun.copyBaseline! };
    const other = sample.inputs.at(position - 1)!;
    if (other !== target.sampled) {
      list.push({ kind: "another input's output", make: other.copyBaseline });
    }
    list.push(baseline);
    // A bound may lie far from the output, but it is near the baseline.
    if (isThorough && attempt(baseline, output) !== undefined) {
      list.push(...corruptionsOf(inputRun.copyBaseline!(), key).list);
    }
    return list;
  }
}
