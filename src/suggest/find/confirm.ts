import type { Subject } from "../../definition/definition.js";
import type { Combination } from "../../engine/combinations/combination.js";
import { dropTransforms } from "../../engine/failure/minimise.js";
import type { RawFailure } from "../../engine/failure/raw-failure.js";
import type { Input } from "../../engine/inputs/input.js";
import { Rng } from "../../engine/inputs/random/rng.js";
import { runCase } from "../../engine/run-case.js";
import { runInput } from "../../engine/run-input.js";
import type { Task } from "../../engine/scheduler/task.js";
import type { CaseRunner } from "../../engine/subject/case-runner.js";
import type { TestRun } from "../../engine/test-run.js";
import type { SuggestedRelation } from "../suggestions.js";
import { groupBy } from "../../values/group-by.js";
import { evaluate } from "../code.js";
import { draftFails, transformOf, type Additions, type Lab, type Study } from "./lab.js";

/** The relations that broke by themselves, each with the input on which it did, if that is known. */
export type Broken = Map<SuggestedRelation, Input | undefined>;

/** Each input tries every relation, so the more there are, the fewer inputs they get. */
const INPUTS = { timesRelations: 16_000, least: 800, most: 2000 };
const LARGEST_COMBINATION = 6;
/** The share of the time at which it ends, at the latest. */
const UNTIL = 0.85;

/** The test that one relation makes. */
export const testOf = ({ transform, expectation, check }: SuggestedRelation): Additions => ({
  transforms: [transformOf(transform, expectation)],
  check: evaluate<Subject["check"]>(check.code),
});

/**
 * Runs the relations as the tests that they would be, in combination and on fresh inputs. It adds
 * to their evidence, and makes rivals of those that break only together.
 */
export function* confirm(lab: Lab, relations: SuggestedRelation[]): Study<Broken> {
  const confirmation = new Confirmation(lab, relations);
  const inputs = Math.floor(INPUTS.timesRelations / relations.length);
  yield* confirmation.perform(Math.min(INPUTS.most, Math.max(INPUTS.least, inputs)));
  return confirmation.broken;
}

/** All the tests run as one, so that they share the cost of each input and its baseline. */
class Confirmation {
  readonly broken: Broken = new Map();
  private readonly rng: Rng;
  /** The relations of each test, by their places. */
  private readonly tests: number[][];
  /** The code of the check that the current case takes. */
  private check = "";

  constructor(
    private readonly lab: Lab,
    private readonly relations: SuggestedRelation[],
  ) {
    this.rng = Rng.seeded(String(lab.draft.seed));
    this.tests = [...groupBy(relations.keys(), (at) => relations[at]!.check.code).values()];
  }

  *perform(inputs: number): Study<void> {
    const { lab, relations, broken } = this;
    const isDue = (): boolean =>
      inputs > 0 && lab.isBefore(UNTIL) && broken.size < relations.length;
    const confirmOnce = (run: TestRun): Task<boolean> => this.confirmOnce(run);
    const additions: Additions = {
      transforms: relations.map(({ transform, expectation }) =>
        transformOf(transform, expectation),
      ),
      check: (...given) => evaluate<Subject["check"]>(this.check)(...given),
    };
    while (isDue()) {
      const stop = yield* lab.run(additions, function* (run) {
        while (isDue() && inputs-- > 0) if (!(yield* confirmOnce(run))) return;
      });
      if (stop === undefined) continue;
      const culprits = relations.filter(
        ({ transform, check }) =>
          check.code === this.check && stop.transforms.includes(`transform${transform.name}`),
      );
      if (culprits.length === 0) throw draftFails(stop);
      this.separate(culprits, undefined);
    }
  }

  /** Returns whether to go on. */
  private *confirmOnce(run: TestRun): Task<boolean> {
    const { runner } = run;
    const { lab, relations } = this;
    const input = yield* lab.freshInput(runner);
    const [failure] = (yield* runInput(runner, input, () => this.runCases(runner))) ?? [];
    if (failure === undefined) return true;
    if (failure.combination.length === 0) return !(yield* lab.blames(run, failure));
    const culprits = (yield* smallest(run, failure)).map((index) => relations[index]!);
    this.separate(culprits, input);
    return true;
  }

  private *runCases(runner: CaseRunner): Task<RawFailure[]> {
    const { relations } = this;
    for (const combination of this.tests.flatMap((test) => this.drawCombinations(test))) {
      this.check = relations[combination[0]!]!.check.code;
      const { failures, isDiscarded } = yield* runCase(runner, combination);
      if (failures.length > 0) return [...failures];
      if (!isDiscarded) for (const index of combination) relations[index]!.confirmed++;
    }
    return [];
  }

  /** Each relation of the test is in one of them. Their sizes are random, and so are their members. */
  private drawCombinations(test: number[]): Combination[] {
    const { relations, broken, rng } = this;
    const count = rng.int(
      Math.ceil(test.length / LARGEST_COMBINATION),
      Math.ceil(test.length / 1.5),
    );
    const combinations = Array.from({ length: count }, (): number[] => []);
    for (const index of test) {
      const relation = relations[index]!;
      if (broken.has(relation)) continue;
      const drawn = combinations[rng.int(0, count - 1)]!;
      const hasRival = drawn.some((it) => relation.rivals.includes(relations[it]!.transform.name));
      if (hasRival) combinations.push([index]);
      else drawn.push(index);
    }
    return combinations.filter(({ length }) => length > 0);
  }

  private separate([first, ...others]: SuggestedRelation[], input: Input | undefined): void {
    if (others.length === 0) this.broken.set(first!, input);
    else others.at(-1)!.rivals.push(first!.transform.name);
  }
}

function* smallest({ runner }: TestRun, failure: RawFailure): Task<Combination> {
  const counterexample = { found: failure, failure };
  yield* dropTransforms(runner, counterexample);
  return counterexample.failure.combination;
}
