import { containsAll, sorted, type Combination } from "../../engine/combinations/combination.js";
import type { RawFailure } from "../../engine/failure/raw-failure.js";
import type { PreparedTest } from "../../engine/prepared-test.js";
import type { Verdict } from "../../engine/verdicts/verdict.js";
import { WAYS_TO_CATCH, type Caught } from "../../report/mutation.js";
import type { Switchboard } from "./switchboard.js";
import type { Findings } from "./trial.js";

/** After a throw, other inputs may still break a relation. They get this many chances in all. */
const MOST_THROWS = 20;

/**
 * Notes each failure as a catch, and mutes it, so that nothing is shrunk. A combination stops at
 * its first broken relation. The others go on, for the table of transforms.
 */
export class Catches implements Verdict {
  private readonly found: { combination: Combination; how: Caught }[] = [];
  private isEveryTransformDone = false;
  private readonly retired: Combination[] = [];
  private throws = 0;

  constructor(
    private readonly test: PreparedTest,
    private readonly switchboard: Switchboard,
  ) {}

  /** Whether more cases could add nothing, or would only hang again. */
  get isDone(): boolean {
    return this.isEveryTransformDone || this.switchboard.hasHung;
  }

  needs(combination: Combination): boolean {
    return !this.retired.some((set) => containsAll(combination, set));
  }

  mutes(failure: RawFailure): boolean {
    const combination = sorted([...new Set(failure.combination)]);
    const how = this.switchboard.hasHung ? "hung" : breaksRelation(failure) ? "relation" : "threw";
    const caught = { combination, how } as const;
    if (!this.found.some((it) => covers(it, caught))) this.found.push(caught);
    if (how === "relation" || ++this.throws >= MOST_THROWS) this.retire(combination);
    return true;
  }

  list(): Findings["catches"] {
    const { found, test, switchboard } = this;
    if (found.length === 0 && switchboard.hasHung) return [{ transforms: [], how: "hung" }];
    return found
      .filter((it) => !found.some((other) => other !== it && covers(other, it)))
      .map(({ combination, how }) => ({ transforms: test.plan.namesOf(combination), how }));
  }

  private retire(combination: Combination): void {
    const { plan, strategies } = this.test;
    this.retired.push(combination);
    plan.forbidSupersets(combination);
    for (const strategy of strategies) strategy.replan?.();
    const smallest = plan.chosen ? [plan.chosen] : plan.names.map((_, index) => [index]);
    this.isEveryTransformDone = !smallest.some((it) => this.needs(it));
  }
}

type Found = Catches["found"][number];

/** Whether a catch makes another no news: it needs no more transforms, and is at least as good. */
const covers = (one: Found, other: Found): boolean =>
  containsAll(other.combination, one.combination) &&
  WAYS_TO_CATCH.indexOf(one.how) <= WAYS_TO_CATCH.indexOf(other.how);

/** A `check` may state its relation with assertions, of Node, Chai, Vitest or Jest. */
function breaksRelation(failure: RawFailure): boolean {
  if (failure.kind !== "threw") return failure.kind === "relation";
  if (failure.step !== "check" || !(failure.error instanceof Error)) return false;
  return failure.error.name === "AssertionError" || "matcherResult" in failure.error;
}
