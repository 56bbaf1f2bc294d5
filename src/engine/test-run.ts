import type { Subject, TestDefinition, Transform } from "../definition/definition.js";
import { DEFAULT_TIMEOUT } from "../definition/settings.js";
import type { TestSettings } from "../definition/settings.js";
import { sourceOf } from "../values/kind.js";
import { isOrdinary } from "./breach.js";
import type { Breach, Finding } from "./breach.js";
import { Driver } from "./driver.js";
import { Effects } from "./effects.js";
import type { Environment } from "./environment.js";
import { openValue, rememberFields } from "./fields.js";
import { Plan } from "./plan/plan.js";
import type { KnownSet } from "./plan/plan.js";
import type { Combination } from "./plan/subsets.js";
import { Tally } from "./tally.js";
import { NO_TRANSFORMS, TestLane } from "./test-lane.js";

/** Rest and default parameters do not count in a function's `length`. */
const HIDES_PARAMETERS = /^[^)]*(?:\.\.\.|=(?!>))|\barguments\b/;

/** The state of one test while it runs. It outlives any task that is abandoned. */
export class TestRun {
  readonly subject: Subject;
  readonly transforms: readonly Transform[];
  readonly timeout: number;
  readonly seed: number;
  readonly hasClone: boolean;
  readonly hasExpectations: boolean;
  /** Whether `check` can reach its context, for which each follow-up input must then be copied. */
  readonly mayReadInput: boolean;
  readonly plan: Plan;
  readonly driver: Driver;
  readonly lane: TestLane;
  readonly tally: Tally;
  readonly effects: Effects;
  readonly findings: Finding[] = [];
  readonly warnings: string[] = [];
  readonly stillFailing = new Set<KnownSet>();
  /** A breach whose round has not ended yet. */
  pending: Breach | undefined = undefined;
  /** True while a failure is investigated. Cases then keep copies of all they could show. */
  isRerun = false;
  private readonly restoreFields: () => void;
  private readonly restoreValue: () => void;

  /** Throws `MalformedTest` if the settings give no plan. */
  constructor(
    readonly definition: TestDefinition,
    readonly settings: TestSettings,
    readonly environment: Environment,
  ) {
    const { subject, transforms } = definition;
    this.subject = subject;
    this.transforms = transforms;
    this.timeout = settings.timeout ?? DEFAULT_TIMEOUT;
    this.seed = settings.seed ?? environment.seed;
    this.hasClone = subject.clone !== undefined;
    this.hasExpectations = transforms.some(({ expectation }) => expectation !== undefined);
    this.mayReadInput =
      subject.check.length > 2 || HIDES_PARAMETERS.test(sourceOf(Reflect.get(subject, "check")));
    this.plan = new Plan(
      transforms.map(({ name }) => name),
      settings,
    );
    this.tally = new Tally(transforms.length);
    this.effects = new Effects(definition, settings.external);
    this.driver = new Driver(environment.supervisor);
    this.lane = new TestLane(this, subject);
    this.restoreValue = openValue(subject);
    this.restoreFields = rememberFields(subject);
  }

  readonly warn = (warning: string): void => {
    this.warnings.push(warning);
  };

  /** Puts the test's own fields back as declared, and the lane outside any input. */
  reset(): void {
    this.restoreFields();
    this.lane.begin(NO_TRANSFORMS);
    this.lane.input = undefined;
    this.lane.round = undefined;
  }

  /** Leaves the test object as it was found. */
  release(): void {
    this.restoreFields();
    this.restoreValue();
  }

  namesOf(combination: Combination): string[] {
    return combination.map((index) => this.transforms[index]!.name);
  }

  /** Whether this is a failure that the test lists as known; if so, notes that it still fails. */
  absorbIfKnown(breach: Breach): boolean {
    const known = isOrdinary(breach) ? this.plan.knownAs(breach.combination) : undefined;
    if (known === undefined) return false;
    this.stillFailing.add(known);
    this.tally.mark(breach.combination, "k");
    return true;
  }
}
