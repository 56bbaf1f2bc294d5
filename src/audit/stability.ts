import type { Round } from "../engine/breach.js";
import { accepts } from "../engine/flakiness.js";
import type { Input } from "../engine/input.js";
import type { Combination } from "../engine/plan/subsets.js";
import type { Task } from "../engine/task.js";
import { NO_TRANSFORMS } from "../engine/test-lane.js";
import type { TestRun } from "../engine/test-run.js";
import { isSame } from "../values/compare.js";
import { makeOutputCopier } from "../values/copy.js";
import { diffValues } from "../values/diff.js";
import { printLine, printValue } from "../values/print.js";
import { Allowance } from "./allowance.js";
import type { Limit } from "./allowance.js";
import { probe, probeRound } from "./probe.js";
import { finding, QUOTED_WIDTH } from "./remarks.js";
import type { Cite, Remarks } from "./remarks.js";

const LIMIT: Limit = { cases: 30, milliseconds: 1000 };

interface Disagreement {
  source: unknown;
  baseline: unknown;
  again: unknown;
}

/** Runs inputs again as cases without a transform, and asks `check` about what differs. */
export class Stability {
  /** Whether two runs of one input differed at all, even in a way that `check` overlooks. */
  isNoisy = false;
  unstable: Disagreement | undefined;
  /** Rejected only one way round, or only with no transform: a real case may have room for it. */
  private doubtful: Disagreement | undefined;

  constructor(private readonly run: TestRun) {}

  *measure(inputs: readonly { input: Input; passed: Combination[] }[]): Task<void> {
    const allowance = new Allowance();
    const goesOn = (): boolean =>
      this.unstable === undefined && (allowance.cases === 0 || allowance.isWithin(LIMIT));
    const repeatsEach = Math.ceil(LIMIT.cases / inputs.length);
    const repeat = this.repeat.bind(this);
    for (const { input, passed } of inputs) {
      if (!goesOn()) return;
      yield* probeRound(this.run, input, function* (round) {
        for (let count = 0; count < repeatsEach && goesOn(); count++) {
          allowance.cases++;
          yield* repeat(round, passed[0]);
        }
      });
    }
  }

  private *repeat(round: Round, passing: Combination | undefined): Task<void> {
    const { run } = this;
    let isSameInput = false;
    let copyAgain: (() => unknown) | undefined;
    const { isDiscarded, breaches } = yield* probe(run, round, NO_TRANSFORMS, {
      // `before("combination")` may have changed it.
      beforeExecute: () => (isSameInput = isSame(round.source, run.subject.value) !== false),
      afterExecute(output) {
        copyAgain = makeOutputCopier(output);
        return output;
      },
    });
    if (isDiscarded || !isSameInput || copyAgain === undefined) return;
    const [baseline, again] = [round.copyBaseline!(), copyAgain()];
    if (isSame(baseline, again) === true) return;
    this.isNoisy = true;
    if (breaches[0]?.step !== "check") return;
    // A check such as `disjoint` rejects even equal outputs, so its "no" says nothing here.
    if (!(yield* accepts(run, baseline, baseline)) || !(yield* accepts(run, again, again))) return;

    const isTolerated =
      (yield* accepts(run, baseline, again)) ||
      (yield* accepts(run, again, baseline)) ||
      (passing !== undefined && (yield* this.passesWith(round, passing, copyAgain)));
    const disagreement = { source: round.source, baseline, again };
    if (isTolerated) this.doubtful ??= disagreement;
    else this.unstable = disagreement;
  }

  private *passesWith(
    round: Round,
    combination: Combination,
    output: () => unknown,
  ): Task<boolean> {
    const { breaches } = yield* probe(this.run, round, combination, { afterExecute: output });
    return breaches.length === 0;
  }

  judge(cite: Cite): Remarks {
    if (this.unstable !== undefined) {
      const { source, baseline, again } = this.unstable;
      const execute = cite("execute", Reflect.get(this.run.subject, "execute"));
      const evidence = `${execute} gave two outputs for the same input, and \`check\` rejects the difference.`;
      const fix =
        "Look for a clock, unseeded randomness or state that outlives a case, or leave the part that varies out of `check`.";
      const diff = typeof baseline === "object" ? diffValues(baseline, again) : undefined;
      const values = {
        source: printValue(source),
        baseline: printValue(baseline),
        output: printValue(again),
        ...(diff && { diff }),
      };
      return { findings: [finding("the baseline is unstable", { evidence, fix }, values)] };
    }
    if (this.doubtful === undefined) return {};
    const { baseline, again } = this.doubtful;
    const outputs = [baseline, again].map((it) => printLine(it, QUOTED_WIDTH)).join(" and then ");
    return {
      hints: [
        `\`execute\` gave ${outputs} for the same input. The test is flaky unless its transforms leave room for that.`,
      ],
    };
  }
}
