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
import { lockValue, twinMaker } from "./twin.js";

/** Runs the cursor's combinations up to the first that fails, and returns its breaches. */
export function* sweep(run: TestRun, round: Round, cursor: Cursor): Task<Breach[]> {
  const concurrency = run.settings.concurrency ?? 1;
  const referee = new SweepReferee(run, cursor, concurrency > 1);
  if (concurrency === 1) yield* runCases(run.lane, round, referee);
  else yield* untimed(() => runConcurrently(run, round, referee, concurrency));
  return referee.finish();
}

interface FailedCase {
  /** The place in the plan, so that lanes report what a serial run would. */
  turn: number;
  combination: Combination;
  breaches: Breach[];
}

class SweepReferee implements Referee {
  /** In the order of the plan. */
  private readonly failed: FailedCase[] = [];
  private turns = 0;

  constructor(
    private readonly run: TestRun,
    private readonly cursor: Cursor,
    private readonly isShared: boolean,
  ) {}

  hasNext(): boolean {
    return this.failed.length === 0 && this.cursor.hasNext();
  }

  next(lane: TestLane): Combination | undefined {
    const combination = this.failed.length === 0 ? this.cursor.next() : undefined;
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

  breached({ turn, combination }: TestLane, breach: Breach): void {
    const { run, failed } = this;
    if (run.absorbIfKnown(breach)) return;
    const same = failed.find((it) => it.turn === turn);
    if (same !== undefined) same.breaches.push(breach);
    else failed.push({ turn, combination, breaches: [breach] });
    failed.sort((a, b) => a.turn - b.turn);
    // If `after("test")` hangs, the round is abandoned, and this breach must not go with it.
    if (breach.kind !== "interrupted") run.pending = failed[0]!.breaches[0];
  }

  /** A serial run would not have reached the later failures yet, so they count as not run. */
  finish(): Breach[] {
    const [first, ...later] = this.failed;
    this.cursor.putBack(later.map(({ combination }) => combination));
    this.run.tally.cases -= later.length;
    return first?.breaches ?? [];
  }
}

async function runConcurrently(
  run: TestRun,
  round: Round,
  referee: SweepReferee,
  concurrency: number,
): Promise<void> {
  const makeTwin = twinMaker(run.definition);
  const unlock = lockValue(run.subject);
  const running: Promise<void>[] = [];
  try {
    // A lane takes its first case at once, so no more are made than there are cases.
    while (running.length < concurrency && run.lane.halt === undefined && referee.hasNext()) {
      const { subject, transforms } = makeTwin();
      running.push(runLane(new TestLane(run, subject, transforms), round, referee));
    }
  } finally {
    await Promise.all(running);
    unlock();
  }
}

async function runLane(lane: TestLane, round: Round, referee: Referee): Promise<void> {
  const { driver } = lane.run;
  lane.input = lane.run.lane.input;
  lane.round = round;
  const { halt } = await driver.drive(lane, runCases(lane, round, referee));
  if (halt !== undefined) {
    referee.breached(lane, halt);
    await driver.drive(lane, lane.leave(Phase.Combination));
  }
  driver.lanes.delete(lane);
}
