import type { Subject } from "../../definition/definition.js";
import { usesPrivateFields } from "../../engine/observers/idle-transforms.js";
import type { CaseObserver, ObservedCase } from "../../engine/observers/observer.js";
import { settersOf, watchFields } from "../../engine/subject/watch-fields.js";
import { watchForChange, type Change } from "../../values/compare/snapshot.js";
import { isEmpty, isYesOrNo } from "../trivial-values.js";

/** Two inputs may well agree by chance. */
export const SEVERAL = 3;

/** Whether `execute` ever gives anything new, in a baseline or a follow-up. */
export class Outputs implements CaseObserver {
  /** The first source inputs that differ from each other. */
  readonly sources: unknown[] = [];
  first: unknown;
  count = 0;
  areSame = true;
  areEmpty = true;
  /** The transforms that, alone, gave an output other than the baseline. */
  readonly movers = new Set<number>();
  private readonly sourceWatches: ((now: unknown) => Change)[] = [];
  private compareWithFirst: ((now: unknown) => Change) | undefined;
  private compareWithBaseline: ((now: unknown) => Change) | undefined;
  private hasChangedTest: (() => boolean) | undefined;
  /** Whether `execute` also leaves results in the test's fields, or in `this.value`. */
  hasSideChannel: boolean;

  constructor(
    subject: Subject,
    /** Whether the test says that its output is meant to be constant. */
    readonly mayBeConstant = false,
  ) {
    this.hasSideChannel = usesPrivateFields(subject, Reflect.get(subject, "execute"));
  }

  get isInDoubt(): boolean {
    if (this.count === 0) return true;
    return (this.areSame || this.areEmpty) && !this.mayBeConstant && !isYesOrNo(this.first);
  }

  inputStarted({ inputRun }: ObservedCase): void {
    const { source, copyBaseline } = inputRun!;
    const { sources, sourceWatches } = this;
    if (sources.length < SEVERAL && sourceWatches.every((it) => it(source) !== "unchanged")) {
      sources.push(source);
      sourceWatches.push(watchForChange(source));
    }
    const baseline = copyBaseline!();
    this.compareWithBaseline = watchForChange(baseline);
    if (this.count === 0)
      [this.first, this.compareWithFirst] = [baseline, this.compareWithBaseline];
    this.add(baseline);
  }

  beforeExecute({ subject }: ObservedCase): void {
    if (this.hasSideChannel) return;
    const compareValue = watchForChange(subject.value);
    const haveFieldsChanged = watchFields(subject, settersOf(subject));
    this.hasChangedTest = () => compareValue(subject.value) !== "unchanged" || haveFieldsChanged();
  }

  afterExecute({ combination, output }: ObservedCase): void {
    this.hasSideChannel ||= this.hasChangedTest!();
    this.add(output);
    const index = combination[0]!;
    if (combination.length > 1 || this.movers.has(index)) return;
    if (this.compareWithBaseline!(output) === "changed") this.movers.add(index);
  }

  private add(output: unknown): void {
    this.count++;
    this.areSame &&= this.compareWithFirst!(output) === "unchanged";
    this.areEmpty &&= isEmpty(output);
  }
}
