import { NO_TRANSFORMS, type Combination } from "../../engine/combinations/combination.js";
import { Budget, type Limit } from "../../engine/scheduler/budget.js";
import { untimed, type Task } from "../../engine/scheduler/task.js";
import type { TestRun } from "../../engine/test-run.js";
import type { AuditNotes } from "../../report/outcome.js";
import { onInput, runExtraCase } from "../extra-cases.js";
import { thinned } from "../sample/combinations.js";
import type { Sample } from "../sample/sample.js";
import type { CodeMap } from "./code-map.js";
import type { Inspector } from "./inspector.js";

const INPUTS = 10;
const FIRST_INPUT: Limit = { cases: 1000, milliseconds: 5000 };
const LATER_INPUTS: Limit = { cases: 300, milliseconds: 1000 };

/** Finds the code that `execute` runs for only one of a source input and its follow-up. */
export class Reach {
  /** The points of the code map that differed, for each transform that was measured. */
  private readonly differing = new Map<Combination, Set<number>>();
  private hasRunUserCode = false;

  constructor(
    private readonly run: TestRun,
    private readonly inspector: Inspector,
    private readonly codeMap: CodeMap,
  ) {}

  *measure({ inputs, combinations }: Sample): Task<void> {
    if ((yield* untimed(() => this.codeMap.points.length)) === 0) return;
    const budget = new Budget(LATER_INPUTS);
    // The first generated inputs are the smallest, and reach the least.
    for (const [at, { input }] of thinned(inputs.toReversed(), INPUTS).entries()) {
      const limit = at === 0 ? FIRST_INPUT : LATER_INPUTS;
      if (!budget.isWithin(limit)) return;
      yield* onInput(this.run.runner, input, () =>
        this.compare(combinations.singles, budget, limit),
      );
    }
  }

  /** Empty if `execute` runs nothing but the test file and packages. */
  notes({ combinations }: Sample): AuditNotes["reach"] {
    if (!this.hasRunUserCode) return [];
    return combinations.singles.flatMap((single) => {
      const points = this.differing.get(single);
      if (points === undefined) return [];
      return [
        { transform: this.run.test.plan.namesOf(single).join(" + "), files: this.linesOf(points) },
      ];
    });
  }

  private *compare(singles: Combination[], budget: Budget, limit: Limit): Task<void> {
    // The input's own baseline has warmed up what runs only once. Two more show what varies anyway.
    const baseline = yield* this.trace(NO_TRANSFORMS);
    const again = yield* this.trace(NO_TRANSFORMS);
    if (baseline === undefined || again === undefined) return;
    for (const single of singles) {
      if (!budget.spend(limit)) return;
      const followUp = yield* this.trace(single);
      if (followUp === undefined) continue;
      const points = this.differing.get(single) ?? new Set();
      this.differing.set(single, points);
      followUp.forEach((ran, at) => ran !== baseline[at] && ran !== again[at] && points.add(at));
    }
  }

  private *trace(combination: Combination): Task<Uint8Array | undefined> {
    let ran: Uint8Array | undefined;
    yield* untimed(() => this.inspector.restartCoverage());
    yield* runExtraCase(this.run.runner, combination, {
      beforeExecute: () => void this.inspector.takeCoverage(),
      afterExecute: () => {
        ran = this.codeMap.pointsThatRan(this.inspector.takeCoverage());
        this.hasRunUserCode ||= ran.includes(1);
      },
    });
    return ran;
  }

  private linesOf(points: Set<number>): AuditNotes["reach"][number]["files"] {
    const lines = new Map<string, Set<number>>();
    for (const at of points) {
      const { file, line } = this.codeMap.points[at]!;
      lines.set(file, (lines.get(file) ?? new Set<number>()).add(line));
    }
    return [...lines.keys()]
      .sort()
      .map((file) => ({ file, lines: [...lines.get(file)!].sort((a, b) => a - b) }));
  }
}
