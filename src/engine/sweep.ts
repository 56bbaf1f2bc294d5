import { MalformedTest } from "../definition/errors.js";
import type { Subject } from "../definition/definition.js";
import { Phase } from "../definition/phase.js";
import type { Breach, Round } from "./breach.js";
import { runCases } from "./case.js";
import type { Referee } from "./case.js";
import type { Cursor } from "./plan/cursor.js";
import type { Combination } from "./plan/subsets.js";
import { untimed } from "./task.js";
import type { Task } from "./task.js";
import { TestLane } from "./test-lane.js";
import type { TestRun } from "./test-run.js";

/** Runs the cursor's combinations up to the first that fails, counting them. */
export function* sweep(run: TestRun, round: Round, cursor: Cursor): Task<Breach[]> {
  const concurrency = run.settings.concurrency ?? 1;
  const referee = new SweepReferee(run, cursor, concurrency > 1);
  if (concurrency === 1) yield* runCases(run.lane, round, referee);
  else yield* untimed(() => runConcurrently(run, round, referee, concurrency));
  return referee.breaches.sort((a, b) => a.turn - b.turn).map(({ breach }) => breach);
}

class SweepReferee implements Referee {
  /** `turn` is the place in the plan, so that lanes report what a serial run would. */
  readonly breaches: { turn: number; breach: Breach }[] = [];
  private turns = 0;

  constructor(
    private readonly run: TestRun,
    private readonly cursor: Cursor,
    private readonly isShared: boolean,
  ) {}

  next(lane: TestLane): Combination | undefined {
    const combination = this.breaches.length === 0 ? this.cursor.next() : undefined;
    if (combination === undefined) return undefined;
    lane.turn = this.turns++;
    this.run.tally.cases++;
    this.run.environment.onCombination?.(this.run.namesOf(combination));
    return this.isShared ? combination.slice() : combination;
  }

  passed({ combination }: TestLane): void {
    this.run.tally.pass(combination);
  }

  discarded(): void {
    this.run.tally.discardedCases++;
  }

  breached(lane: TestLane, breach: Breach): void {
    if (this.run.absorbIfKnown(breach)) return;
    this.breaches.push({ turn: lane.turn, breach });
    // If `after("test")` hangs, the round is abandoned, and this breach must not go with it.
    this.run.pending ??= breach;
  }
}

async function runConcurrently(
  run: TestRun,
  round: Round,
  referee: SweepReferee,
  concurrency: number,
): Promise<void> {
  const { driver } = run;
  const lanes = Array.from({ length: concurrency }, () => new TestLane(run, twinOf(run)));
  const unlock = lockValue(run.subject);
  await Promise.all(
    lanes.map(async (lane) => {
      lane.input = run.lane.input;
      lane.round = round;
      const { halt } = await driver.drive(lane, runCases(lane, round, referee));
      if (halt !== undefined) {
        referee.breached(lane, halt);
        await driver.drive(lane, lane.leave(Phase.Combination));
      }
      driver.lanes.delete(lane);
    }),
  );
  unlock();
}

/** Another `this`, with the fields as `before("test")` left them. */
function twinOf({ definition, subject }: TestRun): Subject {
  const twin: object = definition.construct?.() ?? Object.create(Object.getPrototypeOf(subject));
  for (const key of Reflect.ownKeys(subject)) {
    const field = Object.getOwnPropertyDescriptor(subject, key)!;
    // An arrow function in a field is bound to its own instance.
    const isBound = typeof field.value === "function" && Object.hasOwn(twin, key);
    if (!isBound) Object.defineProperty(twin, key, field);
  }
  return twin as Subject;
}

/** Code that reached the shared object instead of its twin would race, and might pass. */
function lockValue(subject: Subject): () => void {
  const declared = Object.getOwnPropertyDescriptor(subject, "value");
  if (!declared?.configurable) return () => {};
  const refuse = (): never => {
    throw new MalformedTest(
      "shared this",
      "With `concurrency`, each case has its own `this`, but this code reached the shared test object. Use `this` in ordinary methods, or export the class instead of an instance.",
    );
  };
  Object.defineProperty(subject, "value", { get: refuse, set: refuse });
  return () => Object.defineProperty(subject, "value", declared);
}
