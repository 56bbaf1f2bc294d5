import { isDeepStrictEqual } from "node:util";
import type { CheckContext } from "../../definition/context.js";
import type { Subject, Transform } from "../../definition/definition.js";
import { MalformedTest } from "../../definition/errors.js";
import { Phase } from "../../definition/phase.js";
import { makeOutputCopier } from "../../values/copy/copy.js";
import { explainRejection } from "../../values/diff/rejection.js";
import { NO_TRANSFORMS, type Combination } from "../combinations/combination.js";
import type { CaseValues, Position, RawFailure, WhatFailed } from "../failure/raw-failure.js";
import { choicesFor, type Input, type InputRun } from "../inputs/input.js";
import type { ChoiceSource } from "../inputs/random/choice-source.js";
import { Observers, type ObservedCase } from "../observers/observer.js";
import type { PreparedTest } from "../prepared-test.js";
import { Scheduler } from "../scheduler/scheduler.js";
import { StepRunner } from "../scheduler/step-runner.js";
import type { Task } from "../scheduler/task.js";
import { CaseState } from "./case-state.js";
import type { SubjectClone } from "./clone-subject.js";
import { CaseContext, type RunningCase } from "./context.js";
import { DeclaredFields } from "./fields.js";

/** Stands for a value that the case has not computed, or has not kept. */
const MISSING = Symbol("missing");
const NEEDS_FOLLOW_UP = new Error("Marble runs this case again, to keep its input for the context");

/** What the runners of one test share. There are several only under `concurrency`. */
interface Shared {
  readonly scheduler: Scheduler;
  readonly observers: Observers;
  readonly fields: DeclaredFields;
  hasDrawn: boolean;
  /** Copying each follow-up input is slow, so it is done only for a test that is seen to read it. */
  followUps: "not seen yet" | "ignored" | "read";
}

/** A `this` for the user's methods, and the state of the one case that is running on it. */
export class CaseRunner extends StepRunner implements RunningCase, ObservedCase {
  readonly subject: Subject;
  readonly transforms: readonly Transform[];
  readonly context: CheckContext = new CaseContext(this);
  /** Node's own comparison reads a third argument as an order to ignore classes, so it gets none. */
  readonly contextOfCheck: CheckContext;
  readonly scheduler: Scheduler;
  readonly observers: Observers;
  readonly hasClone: boolean;
  readonly hasHooks: boolean;
  readonly hasExpectations: boolean;
  /** Under `maxFailureRate` no case runs again, so each keeps its follow-up input and explanation. */
  private readonly keepsAll: boolean;
  /** How many cases to keep in flight. */
  concurrency: number;

  /** True while a failure is run again. Cases then keep copies of all that a report could show. */
  isRerun = false;
  input: Input | undefined = undefined;
  inputRun: InputRun | undefined = undefined;
  combination = NO_TRANSFORMS;
  /** The place of the current case in its queue. */
  place = 0;
  state: CaseState | undefined = undefined;
  output: unknown = MISSING;
  returned: unknown = undefined;
  private copyFollowUp: (() => unknown) | typeof MISSING | undefined = undefined;
  private beforeCheck: Pick<CaseValues, "expected" | "output"> | undefined = undefined;
  /** The phases that began and still need their `after`, even if their task is abandoned. */
  private readonly open = { test: false, combination: false };

  constructor(
    readonly test: PreparedTest,
    { subject, transforms }: SubjectClone = test.definition,
    private readonly shared: Shared = {
      scheduler: new Scheduler(test.environment.supervisor),
      observers: new Observers(test.environment.observers),
      fields: new DeclaredFields(subject),
      hasDrawn: false,
      followUps: test.settings.known?.some(({ when }) => when) ? "read" : "not seen yet",
    },
  ) {
    super(test.timeout);
    this.subject = subject;
    this.transforms = transforms;
    const isNodes = Reflect.get(subject, "check") === isDeepStrictEqual;
    this.contextOfCheck = isNodes ? (undefined as never) : this.context;
    this.scheduler = shared.scheduler;
    this.observers = shared.observers;
    this.concurrency = test.settings.concurrency ?? 1;
    this.keepsAll = test.settings.maxFailureRate !== undefined;
    this.hasClone = subject.clone !== undefined;
    this.hasHooks = subject.before !== undefined || subject.after !== undefined;
    this.hasExpectations = transforms.some(({ expectation }) => expectation !== undefined);
  }

  /** Another runner on the same input, with a `this` of its own. */
  fork(clone: SubjectClone): CaseRunner {
    const runner = new CaseRunner(this.test, clone, this.shared);
    runner.input = this.input;
    runner.inputRun = this.inputRun;
    return runner;
  }

  /** Puts the test's own fields back as declared, to start on an input or to be outside any. */
  reset(input?: Input): void {
    this.shared.fields.restore();
    this.begin(NO_TRANSFORMS);
    this.input = input;
    this.inputRun = undefined;
  }

  /** Leaves the test object as it was found. */
  release(): void {
    this.shared.fields.release();
  }

  begin(combination: Combination): void {
    this.combination = combination;
    this.state = undefined;
    this.output = MISSING;
    this.copyFollowUp = undefined;
    this.beforeCheck = undefined;
  }

  get isDiscarded(): boolean {
    return this.state !== undefined && this.state.isDiscarded;
  }

  get hasDrawn(): boolean {
    return this.shared.hasDrawn;
  }

  /** Sets `this.value` to a copy of the source input. */
  *assignSource(): Task<void> {
    const { source, copySource } = this.inputRun!;
    const copy = this.hasClone ? yield* this.call("clone", copySource) : copySource();
    if (copy === undefined && source !== undefined) {
      throw new MalformedTest("clone returned nothing", "`clone(value)` must return the copy.");
    }
    this.subject.value = copy;
  }

  *before(phase: Phase): Task<void> {
    this.open[phase] = true;
    if (this.subject.before === undefined) return;
    yield* this.call(`before("${phase}")`, () => this.subject.before!(phase));
  }

  /** Calls the `after` hook, if the phase began. Returns its failure, if it throws. */
  *after(phase: Phase): Task<RawFailure | undefined> {
    if (!this.open[phase]) return undefined;
    this.open[phase] = false;
    if (this.subject.after === undefined) return undefined;
    if (phase === Phase.Test) this.begin(NO_TRANSFORMS);
    this.output = MISSING;
    try {
      yield* this.call(`after("${phase}")`, () => this.subject.after!(phase));
      return undefined;
    } catch (error) {
      return this.failure({ kind: "threw", error });
    }
  }

  /** Call before `execute`, which may change `this.value`. */
  keepFollowUp(): void {
    const { shared } = this;
    const isNeeded = shared.followUps !== "ignored" || this.isRerun || this.keepsAll;
    this.copyFollowUp = isNeeded ? makeOutputCopier(this.subject.value) : MISSING;
    if (shared.followUps === "not seen yet") shared.followUps = "ignored";
  }

  /** Call before `check`, which may change its arguments. */
  keepOutputs(expected: unknown): void {
    if (!this.isRerun && !this.hasExpectations) return;
    const kept = { output: this.output, ...(this.hasExpectations && { expected }) };
    this.beforeCheck = this.isRerun ? makeOutputCopier(kept)() : { expected };
  }

  useState(): CaseState {
    return (this.state ??= new CaseState());
  }

  choicesOfStep(): ChoiceSource {
    const { step } = this;
    const state = this.useState();
    this.shared.hasDrawn = true;
    return (
      state.choicesOf(step) ?? state.keepChoices(step, choicesFor(this.test, this.input!, step))
    );
  }

  appliedNames(): string[] {
    return this.test.plan.namesOf(this.combination);
  }

  readSource(): unknown {
    return this.hasClone ? this.inputRun?.source : this.inputRun?.copySource();
  }

  readFollowUp(): unknown {
    this.shared.followUps = "read";
    if (this.copyFollowUp !== MISSING || this.output === MISSING) return this.followUp();
    this.useState().lackedFollowUp = true;
    throw NEEDS_FOLLOW_UP;
  }

  override position(): Position {
    const { step, input, inputRun } = this;
    return { step, input, inputRun, combination: this.combination.slice() };
  }

  /** Copies what the case saw, before its hooks or a later case can change it. */
  override failure(what: WhatFailed): RawFailure {
    const values: CaseValues = { state: this.state };
    if (this.combination.length > 0) values.followUp = this.followUp();
    if (this.output !== MISSING && (what.kind === "relation" || what.kind === "threw")) {
      values.output = values.checkedOutput = makeOutputCopier(this.output)();
      Object.assign(values, this.beforeCheck);
    }
    if (what.kind === "relation" && (this.isRerun || this.keepsAll))
      values.explanation = explainRejection();
    return { ...this.position(), ...what, values };
  }

  override abort(): void {
    this.state?.abort?.abort(new DOMException("The case was stopped.", "TimeoutError"));
  }

  private followUp(): unknown {
    return typeof this.copyFollowUp === "function" ? this.copyFollowUp() : this.subject.value;
  }
}
