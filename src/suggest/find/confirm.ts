import type { Subject } from "../../definition/definition.js";
import type { Combination } from "../../engine/combinations/combination.js";
import { dropTransforms } from "../../engine/failure/minimise.js";
import type { RawFailure } from "../../engine/failure/raw-failure.js";
import type { Input } from "../../engine/inputs/input.js";
import { Rng } from "../../engine/inputs/random/rng.js";
import { runCase } from "../../engine/run-case.js";
import { runInput } from "../../engine/run-input.js";
import type { Task } from "../../engine/scheduler/task.js";
import type { TestRun } from "../../engine/test-run.js";
import type { SuggestedRelation } from "../suggestions.js";
import { groupBy } from "../../values/group-by.js";
import { evaluate } from "../code.js";
import { draftFails, transformOf, type Additions, type Lab, type Study } from "./lab.js";

/** The relations that broke by themselves, each with the input on which it did, if that is known. */
export type Broken = Map<SuggestedRelation, Input | undefined>;

/** For all the tests together, and the least for each. */
const INPUTS = { inAll: 5000, least: 500 };
const LARGEST_COMBINATION = 6;
const TIME = { from: 0.65, to: 0.9 };

/** The test that these relations make. They have the same check. */
export const testOf = (relations: SuggestedRelation[]): Additions => ({
  transforms: relations.map(({ transform, expectation }) => transformOf(transform, expectation)),
  check: evaluate<Subject["check"]>(relations[0]!.check.code),
});

/**
 * Runs the relations as the tests that they would be, in combination and on fresh inputs. It adds
 * to their evidence, and makes rivals of those that break only together.
 */
export function* confirm(lab: Lab, relations: SuggestedRelation[]): Study<Broken> {
  const broken: Broken = new Map();
  const groups = [...groupBy(relations, ({ check }) => check.code).values()];
  for (const [at, group] of groups.entries()) {
    const inputs = Math.max(INPUTS.least, INPUTS.inAll / Math.max(2, groups.length));
    const until = TIME.from + ((TIME.to - TIME.from) * (at + 1)) / groups.length;
    yield* new Confirmation(lab, group, broken).perform(inputs, until);
  }
  return broken;
}

class Confirmation {
  private readonly rng: Rng;

  constructor(
    private readonly lab: Lab,
    private readonly relations: SuggestedRelation[],
    private readonly broken: Broken,
  ) {
    this.rng = Rng.seeded(String(lab.draft.seed));
  }

  *perform(inputs: number, until: number): Study<void> {
    const { lab, relations, broken } = this;
    const isDue = (): boolean =>
      inputs > 0 && lab.isBefore(until) && relations.some((it) => !broken.has(it));
    const confirmOnce = (run: TestRun): Task<boolean> => this.confirmOnce(run);
    while (isDue()) {
      const stop = yield* lab.run(testOf(relations), function* (run) {
        while (isDue() && inputs-- > 0) if (!(yield* confirmOnce(run))) return;
      });
      if (stop === undefined) continue;
      const culprits = relations.filter((it) =>
        stop.transforms.includes(`transform${it.transform.name}`),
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
    const combinations = this.drawCombinations();
    const [failure] =
      (yield* runInput(runner, input, function* () {
        for (const combination of combinations) {
          const { failures, isDiscarded } = yield* runCase(runner, combination);
          if (failures.length > 0) return [...failures];
          if (!isDiscarded) for (const index of combination) relations[index]!.confirmed++;
        }
        return [];
      })) ?? [];
    if (failure === undefined) return true;
    if (failure.combination.length === 0) return !(yield* lab.blames(run, failure));
    const culprits = (yield* smallest(run, failure)).map((index) => relations[index]!);
    this.separate(culprits, input);
    return true;
  }

  /** Each relation is in one of them. Their sizes are random, and so are their members. */
  private drawCombinations(): Combination[] {
    const { relations, broken, rng } = this;
    const count = rng.int(
      Math.ceil(relations.length / LARGEST_COMBINATION),
      Math.ceil(relations.length / 1.5),
    );
    const combinations = Array.from({ length: count }, (): number[] => []);
    for (const [index, relation] of relations.entries()) {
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
