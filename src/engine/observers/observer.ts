import type { Subject } from "../../definition/definition.js";
import type { Combination } from "../combinations/combination.js";
import type { CaseResult } from "../failure/raw-failure.js";
import type { Input, InputRun } from "../inputs/input.js";
import type { CaseState } from "../subject/case-state.js";

/** The case that is running, as an observer sees it. */
export interface ObservedCase {
  readonly subject: Subject;
  readonly input: Input | undefined;
  readonly inputRun: InputRun | undefined;
  /** Only good during the call. Copy it to keep it. */
  readonly combination: Combination;
  readonly state: CaseState | undefined;
  /** Set from `afterExecute` on, which may also assign what `check` is to get in its place. */
  output: unknown;
  appliedNames(): string[];
}

/** An observer returns this once it has seen enough. From then on it costs a case nothing. */
export const DONE = Symbol("done");

type Hook<Detail = void> = (current: ObservedCase, detail: Detail) => typeof DONE | void;

/** Hears what happens in each case. Under `concurrency`, the calls of several cases interleave. */
export interface CaseObserver {
  /** The baseline is known. Like the next two, it is not called for a rerun. */
  inputStarted?: Hook;
  caseStarted?: Hook;
  caseEnded?: Hook<CaseResult>;
  /** Gets the transform's place in the combination. */
  beforeTransform?: Hook<number>;
  /** Gets what the transform returned. */
  afterTransform?: Hook<unknown>;
  beforeExecute?: Hook;
  afterExecute?: Hook;
  /** Asked at the end of a test that has not failed. */
  warnings?(): string[];
}

type HookName = Exclude<keyof CaseObserver, "warnings">;

/** All the observers of a test as one. A hook that none of them has is undefined. */
export class Observers implements CaseObserver {
  inputStarted: Hook | undefined = undefined;
  caseStarted: Hook | undefined = undefined;
  caseEnded: Hook<CaseResult> | undefined = undefined;
  beforeTransform: Hook<number> | undefined = undefined;
  afterTransform: Hook<unknown> | undefined = undefined;
  beforeExecute: Hook | undefined = undefined;
  afterExecute: Hook | undefined = undefined;
  private observers: readonly CaseObserver[] = [];

  constructor(observers: readonly CaseObserver[] = []) {
    if (observers.length > 0) this.use(observers);
  }

  add(...observers: CaseObserver[]): void {
    this.use([...this.observers, ...observers]);
  }

  remove(observer: CaseObserver): void {
    this.use(this.observers.filter((it) => it !== observer));
  }

  warnings(): string[] {
    return this.observers.flatMap((it) => it.warnings?.() ?? []);
  }

  private use(observers: readonly CaseObserver[]): void {
    this.observers = observers;
    this.inputStarted = this.combine("inputStarted");
    this.caseStarted = this.combine("caseStarted");
    this.caseEnded = this.combine("caseEnded");
    this.beforeTransform = this.combine("beforeTransform");
    this.afterTransform = this.combine("afterTransform");
    this.beforeExecute = this.combine("beforeExecute");
    this.afterExecute = this.combine("afterExecute");
  }

  private combine<Detail>(name: HookName): Hook<Detail> | undefined {
    const hearing = this.observers.filter((it) => it[name] !== undefined);
    if (hearing.length === 0) return undefined;
    return (current, detail) => {
      for (const it of hearing) if (it[name]!(current, detail as never) === DONE) this.remove(it);
    };
  }
}
