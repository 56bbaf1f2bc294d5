import type { Failure, Outcome } from "../../report/outcome.js";
import type { CaseResult, RawFailure } from "../failure/raw-failure.js";
import type { Input, InputSource } from "../inputs/input.js";
import type { CaseObserver, ObservedCase } from "../observers/observer.js";
import type { Seams } from "../run-test.js";
import type { Task } from "../scheduler/task.js";
import type { TestRun } from "../test-run.js";
import { unmuted, type Verdict } from "../verdicts/verdict.js";
import { describeExcess, describeUndecided } from "./describe-rates.js";
import { measureFloor } from "./floor.js";
import { isPartOf, Measurement } from "./measurement.js";

const EXAMPLES = 3;

/** The same seams, and under `maxFailureRate` those that hold a test to it. */
export function withRates(run: TestRun, seams: Seams): Seams {
  if (run.test.settings.maxFailureRate === undefined) return seams;
  const rates = new FailureRates(run);
  run.runner.observers.add(rates);
  return {
    inputs: seams.inputs.map((source) => ({
      next: () => rates.nextOf(source),
      close: () => source.close?.(),
    })),
    combinationsFor: () => rates.current!.open.map(({ combination }) => combination),
    *afterCombinations() {
      return unmuted(yield* measureFloor(run.runner, rates.current!.floor), seams.verdicts);
    },
    // It comes last, so that what `known` mutes is not counted as broken.
    verdicts: [...seams.verdicts, rates],
  };
}

/** Lets a relation break, without counting. It is all that a look at some of the cases needs. */
export function toleranceOf({ test, stats }: TestRun): Verdict {
  return {
    mutes({ kind, combination }) {
      if (kind !== "relation" || test.settings.maxFailureRate === undefined) return false;
      stats.mark(combination, "k");
      return true;
    },
  };
}

/** Counts broken relations in place of failing at the first, and ends the inputs at a verdict. */
class FailureRates implements CaseObserver, Verdict {
  /** Given values are no draws, so a test that also has `generate` is measured twice. */
  private readonly measurements = new Map<InputSource, Measurement>();
  private readonly tolerance: Verdict;
  current: Measurement | undefined;

  constructor(private readonly run: TestRun) {
    this.tolerance = toleranceOf(run);
  }

  /** Judging only between inputs gives the same verdict whatever order the cases end in. */
  *nextOf(source: InputSource): Task<Input | undefined> {
    const { test } = this.run;
    let measurement = this.measurements.get(source);
    const isWanted =
      measurement?.review() ??
      (test.settings.allFailures || !this.current?.failing("above").length);
    const input = isWanted ? yield* source.next() : undefined;
    if (input === undefined) {
      if (measurement !== undefined) measurement.isValid = true;
      return undefined;
    }
    measurement ??= new Measurement(test, input.origin === "given" ? "values" : "generate");
    this.measurements.set(source, (this.current = measurement));
    measurement.inputs++;
    return input;
  }

  caseEnded({ combination }: ObservedCase, { isDiscarded, failures }: CaseResult): void {
    if (isDiscarded || failures.some(({ kind }) => kind !== "relation")) return;
    const counted = this.current!.countOf(combination);
    counted.inputs++;
    // `known` mutes these before `mutes` is asked.
    if (counted.isKnown) counted.broken += failures.length;
  }

  mutes(failure: RawFailure): boolean {
    if (!this.tolerance.mutes!(failure)) return false;
    const counted = this.current!.countOf(failure.combination);
    counted.broken++;
    if (counted.examples.length < EXAMPLES) counted.examples.push(failure);
    return true;
  }

  conclude(outcome: Outcome): void {
    const { failures } = outcome;
    if (this.current?.over === "generate")
      for (const failure of failures) failure.replay &&= this.replay();
    // One letter cannot say how often a combination failed.
    outcome.grid = [];
    const valid = [...this.measurements.values()].filter(({ isValid }) => isValid);
    outcome.rates = valid.map((it) => it.rates());
    failures.push(...valid.flatMap((it) => this.excessesOf(it)));
    if (failures.length === 0) failures.push(...valid.flatMap((it) => this.doubtsOf(it)));
  }

  private excessesOf(measurement: Measurement): Failure[] {
    const above = measurement.failing("above");
    const reported = this.run.test.settings.allFailures
      ? above.filter((counted) => !above.some((it) => isPartOf(it, counted)))
      : above.slice(0, 1);
    return reported.map((counted) => ({
      ...describeExcess(this.run.runner, measurement, counted),
      replay: this.replay(measurement.over === "values" ? counted.combination : undefined),
    }));
  }

  private doubtsOf(measurement: Measurement): Failure[] {
    const open = measurement.failing("undecided");
    if (open.length === 0) return [];
    return [{ ...describeUndecided(measurement, open), replay: this.replay() }];
  }

  /** When a sequential test ends depends on all its combinations, so its replay runs them all. */
  private replay(combination = this.run.test.plan.chosen ?? []): string {
    const { test, runner } = this.run;
    const { over, inputs } = this.current!;
    const { runs = inputs } = test.settings;
    return test.environment.describeReplay({
      transforms: test.plan.namesOf(combination),
      ...((over === "generate" || runner.hasDrawn) && { seed: test.seed }),
      ...(over === "generate" && { runs }),
      ...(test.settings.allFailures && { allFailures: true }),
    });
  }
}
