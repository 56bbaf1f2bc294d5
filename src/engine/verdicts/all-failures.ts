import { containsAll, sorted } from "../combinations/combination.js";
import { causeOf, symptomOf } from "../failure/cause.js";
import { describeCase } from "../failure/describe.js";
import { hasShrunkInput } from "../failure/minimise.js";
import { isRepeatable, type Counterexample, type RawFailure } from "../failure/raw-failure.js";
import type { TestRun } from "../test-run.js";
import type { Verdict } from "./verdict.js";

/** How many failures of one set of transforms are studied. A long search may find thousands. */
const MOST_STUDIED = { relations: 3, errors: 10, errorsOnGivenInputs: 100 };

/** A failure that was studied, and the report that stands for it. */
interface Studied {
  kind: RawFailure["kind"];
  /** As it was found, and as it was shrunk. */
  symptoms: string[];
  reported: Counterexample;
}

const setOf = ({ combination }: RawFailure): string => sorted(combination).join();
const isOfBaseline = ({ combination }: RawFailure): boolean => combination.length === 0;
const isGiven = ({ input }: RawFailure): boolean => input?.origin === "given";
/** The user chose that input, and none of its cases ran, so it is reported even as a repeat. */
const isOfGivenBaseline = (failure: RawFailure): boolean =>
  isGiven(failure) && isOfBaseline(failure);

function limitFor(failure: RawFailure): number {
  if (failure.kind === "relation") return MOST_STUDIED.relations;
  return isGiven(failure) ? MOST_STUDIED.errorsOnGivenInputs : MOST_STUDIED.errors;
}

/**
 * `allFailures`: goes on after a failure, without the supersets of its combination. The set itself
 * still runs on later inputs, where it may fail in a new way.
 */
export class AllFailures implements Verdict {
  private readonly studied = new Map<string, Studied[]>();

  constructor(private readonly run: TestRun) {}

  mutes(failure: RawFailure): boolean {
    const earlier = isRepeatable(failure) ? this.studiedLike(failure) : [];
    if (earlier.length === 0) return false;
    const isFull = earlier.length >= limitFor(failure);
    if (isOfGivenBaseline(failure) && !isFull) return false;
    const symptom = this.symptomOf(failure);
    const twin = earlier.find(({ symptoms }) => symptoms.includes(symptom));
    if (twin === undefined && !isFull) return false;
    countRecurrence((twin ?? earlier.at(-1)!).reported);
    return true;
  }

  goesOnAfter(counterexample: Counterexample): boolean {
    const { found, failure } = counterexample;
    if (!isRepeatable(found)) return false;
    const symptom = this.symptomOf(failure);
    const twin = isOfGivenBaseline(failure)
      ? undefined
      : this.studiedLike(failure).find(({ symptoms }) => symptoms.includes(symptom));
    if (twin === undefined) this.keep(counterexample, symptom);
    else {
      countRecurrence(twin.reported);
      this.drop((it) => it === counterexample);
    }
    if (!this.studied.has(setOf(failure))) this.leaveOutSupersets(failure);
    this.studied.get(setOf(failure))!.push({
      kind: failure.kind,
      symptoms: [this.symptomOf(found), symptom],
      reported: twin?.reported ?? counterexample,
    });
    return true;
  }

  private keep(counterexample: Counterexample, symptom: string): void {
    const { test, runner, log } = this.run;
    const { failure, flaky } = counterexample;
    const isShrunk = hasShrunkInput(test, failure);
    if (!flaky) counterexample.cause = causeOf(test, describeCase(runner, failure), isShrunk);
    // A set that failed on an earlier input is not minimal if a part of it fails alike on this one.
    this.drop(
      ({ failure: wider }) =>
        !isOfBaseline(failure) &&
        wider.combination.length > failure.combination.length &&
        containsAll(wider.combination, failure.combination) &&
        this.symptomOf(wider) === symptom,
    );
    for (const other of log.counterexamples.filter((it) => it !== counterexample)) {
      other.hasRival ||= replayMeets(other, failure);
      counterexample.hasRival ||= replayMeets(counterexample, other.failure);
    }
  }

  private leaveOutSupersets(failure: RawFailure): void {
    const { plan, strategies } = this.run.test;
    this.studied.set(setOf(failure), []);
    if (isOfBaseline(failure)) return;
    plan.forbidSupersets(failure.combination);
    for (const strategy of strategies) strategy.replan?.();
  }

  private drop(isDropped: (counterexample: Counterexample) => boolean): void {
    const { log } = this.run;
    log.counterexamples = log.counterexamples.filter((it) => !isDropped(it));
  }

  private studiedLike(failure: RawFailure): Studied[] {
    return this.studied.get(setOf(failure))?.filter(({ kind }) => kind === failure.kind) ?? [];
  }

  private symptomOf(failure: RawFailure): string {
    const { test, runner } = this.run;
    return symptomOf(describeCase(runner, failure), hasShrunkInput(test, failure));
  }
}

function countRecurrence(counterexample: Counterexample): void {
  counterexample.recurrences = (counterexample.recurrences ?? 0) + 1;
}

/** A replay runs the baseline and its own transforms on every input, or else the whole plan. */
function replayMeets({ failure, replayWith }: Counterexample, other: RawFailure): boolean {
  return isOfBaseline(failure) || containsAll(replayWith ?? failure.combination, other.combination);
}
