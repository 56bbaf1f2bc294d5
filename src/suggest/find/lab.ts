import type { Subject, TestDefinition, Transform } from "../../definition/definition.js";
import { toMilliseconds } from "../../definition/settings/settings.js";
import type { Examination } from "../../engine/examination.js";
import { describe } from "../../engine/failure/describe.js";
import { investigate } from "../../engine/failure/investigate.js";
import type { RawFailure } from "../../engine/failure/raw-failure.js";
import { blankInput, generateInput } from "../../engine/inputs/generated.js";
import type { Input } from "../../engine/inputs/input.js";
import { prepare, type PreparedTest } from "../../engine/prepared-test.js";
import { now } from "../../engine/scheduler/clock.js";
import type { Task } from "../../engine/scheduler/task.js";
import type { CaseRunner } from "../../engine/subject/case-runner.js";
import { startRun, type TestRun } from "../../engine/test-run.js";
import { emptyOutcome, type Failure, type Outcome } from "../../report/outcome.js";
import { arrowCode, evaluate } from "../code.js";
import { isPlainObject } from "../facts.js";
import type { Change } from "../infer/change.js";
import type { SuggestedTransform } from "../suggestions.js";

/** Yields examinations, which the host runs under its guards, and hears how each one ended. */
export type Study<Result> = Generator<Examination, Result, Outcome>;

/** What makes the draft a test. */
export interface Additions {
  transforms?: readonly Transform[];
  /** Default: one that accepts anything. */
  check?: Subject["check"];
  execute?: Subject["execute"];
  /** Whether to draw as a test with a failure rate does, with no taste for edges. */
  hasFairDraws?: boolean;
}

/** Ends a study. The draft itself fails, or does not lend itself to relations. */
export class Obstacle extends Error {
  constructor(
    message: string,
    readonly failure?: Failure,
  ) {
    super(message);
  }
}

export const draftFails = (failure: Failure): Obstacle =>
  new Obstacle("The draft fails without any transform.", failure);

/** The first inputs are small and tell little, so a short study should not spend its time on them. */
const GROWING_INPUTS = 60;

/** Runs tests that are made from one draft, as the written file makes them. */
export class Lab {
  /** Sentences for the report. */
  readonly notes: string[] = [];
  /** The changes that made the draft hang or crash. */
  readonly givenUp = new Set<Change>();
  /** Stands in for the `generate` that the draft lacks. */
  generate: unknown;
  /** Whether the draft refuses some of its inputs, so that the written test cannot have it. */
  hasBadInputs = false;
  timeout: number;
  private readonly startedAt = now();
  private generated = 0;

  constructor(
    readonly draft: PreparedTest,
    private readonly duration: number | string,
  ) {
    this.timeout = draft.timeout;
  }

  /** Whether less than this share of the time has gone. */
  isBefore(share: number): boolean {
    return now() - this.startedAt < share * toMilliseconds(this.duration);
  }

  /**
   * Takes a failure of the baseline or a hook. One on an input that `like` made up is let pass.
   * Any other is shrunk and logged, and then this returns true.
   */
  *blames(run: TestRun, failure: RawFailure): Task<boolean> {
    if (this.generate !== undefined && failure.input?.origin === "generated") {
      this.hasBadInputs = true;
      return false;
    }
    yield* this.shrink(run, failure);
    return true;
  }

  /** Logs the failure, and shrinks it for as long as there is time. */
  shrink(run: TestRun, failure: RawFailure): Task<void> {
    const { runner, log } = run;
    runner.observers.add({
      afterExecute: () => {
        if (!this.isBefore(1)) runner.timeOut();
      },
    });
    return investigate(runner, log.add(failure));
  }

  /** Returns the failure that `perform` logged, or the time-out or crash that ended it. */
  *run(
    { hasFairDraws, ...additions }: Additions,
    perform: (run: TestRun) => Task<void>,
  ): Study<Failure | undefined> {
    const { environment, seed } = this.draft;
    const rate = hasFairDraws && { maxFailureRate: 0.5 };
    const settings = { seed, timeout: this.timeout, combinations: false, ...rate };
    const { store: _, observers: __, ...plain } = environment;
    const run = startRun(prepare(this.define(additions), settings, plain));
    const conclude = (): Outcome =>
      emptyOutcome(run.log.counterexamples.map((it) => describe(run.runner, it)));
    function* task(): Task<void> {
      try {
        yield* perform(run);
      } catch (error) {
        // Only the making of an input is outside a case.
        run.log.add(run.runner.failure({ kind: "threw", error }));
      }
    }
    const { failures } = yield { run, task: task(), conclude };
    return failures[0];
  }

  /** An input that no phase has had yet. */
  freshInput(runner: CaseRunner): Task<Input> {
    const count = this.generated++;
    const index = count < GROWING_INPUTS ? GROWING_INPUTS - 1 - count : count;
    return generateInput(runner, blankInput(index));
  }

  private define({ transforms = [], ...methods }: Additions): TestDefinition {
    const { definition } = this.draft;
    const generate = this.generate && { generate: this.generate };
    const members = { check: () => true, ...methods, ...(generate as object) };
    const subject = Object.defineProperties(
      copyOf(definition),
      Object.getOwnPropertyDescriptors(members),
    );
    return { ...definition, subject: subject as Subject, transforms };
  }
}

function copyOf({ subject, construct }: TestDefinition): object {
  if (construct !== undefined) return construct();
  return isPlainObject(subject) ? { ...subject } : Reflect.construct(subject.constructor, []);
}

export function transformOf(
  { name, code, isBody }: SuggestedTransform,
  expectation?: string,
): Transform {
  return {
    name: `transform${name}`,
    apply: evaluate(isBody ? `function () { ${code} }` : code),
    expectation:
      expectation === undefined
        ? undefined
        : {
            name: `expect${name}`,
            apply: evaluate(arrowCode("output, { returned }", expectation)),
          },
  };
}
