import type { Subject } from "../definition/definition.js";
import type { Round } from "../engine/breach.js";
import { Effects } from "../engine/effects.js";
import type { Combination } from "../engine/plan/subsets.js";
import { watchForChange } from "../values/snapshot.js";
import type { Change } from "../values/snapshot.js";
import { isEmpty, isYesOrNo } from "./blandness.js";

/** Two inputs may well agree by chance. */
export const SEVERAL = 3;

/** Whether `execute` ever gives anything new, in a baseline or a follow-up. */
export class Outputs {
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
  private readonly effects: Effects;
  private concludeEffect: ((returned: unknown) => void) | undefined;

  constructor(private readonly subject: Subject) {
    const apply = Reflect.get(subject, "execute");
    this.effects = new Effects({
      subject,
      transforms: [{ name: "execute", apply, expectation: undefined }],
    });
  }

  get isInDoubt(): boolean {
    return this.count === 0 || ((this.areSame || this.areEmpty) && !isYesOrNo(this.first));
  }

  /** Whether `execute` also leaves results in the test's fields, or in `this.value`. */
  get hasSideChannel(): boolean {
    return this.effects.unseen === 0;
  }

  beginInput({ source, copyBaseline }: Round): void {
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

  beforeExecute(): void {
    this.concludeEffect = this.effects.watch(0, this.subject);
  }

  see(combination: Combination, output: unknown): void {
    this.concludeEffect?.(undefined);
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
