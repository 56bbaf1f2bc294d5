import type { CheckContext } from "../definition/context.js";
import type { Subject, Transform } from "../definition/definition.js";
import { Phase } from "../definition/phase.js";
import type { Breach, Cause, Evidence, Position, Round, Scratch } from "./breach.js";
import { LaneContext } from "./context.js";
import type { Input } from "./input.js";
import { Lane } from "./lane.js";
import type { Combination } from "./plan/subsets.js";
import type { Task } from "./task.js";
import type { TestRun } from "./test-run.js";

export const NO_TRANSFORMS: Combination = [];

/** A lane that runs the cases of a test, on a `this` of its own. */
export class TestLane extends Lane {
  readonly context: CheckContext;
  input: Input | undefined = undefined;
  round: Round | undefined = undefined;
  combination = NO_TRANSFORMS;
  /** The place of the current combination in its sweep. */
  turn = 0;
  scratch: Scratch | undefined = undefined;
  /** The follow-up input before `execute` could change it, where anything needs that. */
  copyFollowUp: (() => unknown) | undefined = undefined;
  /** The phases that began and still need their `after`, even if their task is abandoned. */
  private readonly open = { test: false, combination: false };

  constructor(
    readonly run: TestRun,
    readonly subject: Subject,
    readonly transforms: readonly Transform[] = run.transforms,
  ) {
    super(run.timeout);
    this.context = new LaneContext(this);
  }

  begin(combination: Combination): void {
    this.combination = combination;
    this.scratch = undefined;
    this.copyFollowUp = undefined;
  }

  get isDiscarded(): boolean {
    return this.scratch?.isDiscarded === true;
  }

  get hasHooks(): boolean {
    return this.subject.before !== undefined || this.subject.after !== undefined;
  }

  *enter(phase: Phase): Task<void> {
    this.open[phase] = true;
    if (this.subject.before === undefined) return;
    yield* this.call(`before("${phase}")`, () => this.subject.before!(phase));
  }

  /** Calls `after`, if the phase began. Returns a breach if it throws. */
  *leave(phase: Phase): Task<Breach | undefined> {
    if (!this.open[phase]) return undefined;
    this.open[phase] = false;
    if (this.subject.after === undefined) return undefined;
    if (phase === Phase.Test) this.begin(NO_TRANSFORMS);
    try {
      yield* this.call(`after("${phase}")`, () => this.subject.after!(phase));
      return undefined;
    } catch (error) {
      return this.breach({ kind: "threw", error });
    }
  }

  override position(): Position {
    const { step, input, round } = this;
    return { step, input, round, combination: this.combination.slice() };
  }

  override breach(cause: Cause, evidence: Evidence = {}): Breach {
    if (this.combination.length > 0) evidence.followUp = this.followUp();
    evidence.scratch = this.scratch;
    return { ...this.position(), ...cause, evidence };
  }

  followUp(): unknown {
    return this.copyFollowUp === undefined ? this.subject.value : this.copyFollowUp();
  }

  override abort(): void {
    this.scratch?.abort?.abort(new DOMException("The case was stopped.", "TimeoutError"));
  }
}
