import { NO_TRANSFORMS, type Combination } from "../../engine/combinations/combination.js";
import { accepts } from "../../engine/failure/flakiness.js";
import type { Input, InputRun } from "../../engine/inputs/input.js";
import { Budget, type Limit } from "../../engine/scheduler/budget.js";
import type { Task } from "../../engine/scheduler/task.js";
import type { TestRun } from "../../engine/test-run.js";
import { isSame } from "../../values/compare/compare.js";
import { makeOutputCopier } from "../../values/copy/copy.js";
import { diffValues } from "../../values/diff/diff.js";
import { printLine, printValue } from "../../values/print/print.js";
import { onInput, replacingOutput, runExtraCase } from "../extra-cases.js";
import { finding, QUOTED_WIDTH, type Cite, type Remarks } from "../remarks.js";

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
    const budget = new Budget(LIMIT);
    const goesOn = (): boolean =>
      this.unstable === undefined && (budget.spent === 0 || budget.isWithin(LIMIT));
    const repeatsEach = Math.ceil(LIMIT.cases / inputs.length);
    const repeat = this.repeat.bind(this);
    for (const { input, passed } of inputs) {
      if (!goesOn()) return;
      yield* onInput(this.run.runner, input, function* (inputRun) {
        for (let count = 0; count < repeatsEach && goesOn(); count++) {
          budget.spent++;
          yield* repeat(inputRun, passed[0]);
        }
      });
    }
  }

  private *repeat(inputRun: InputRun, passing: Combination | undefined): Task<void> {
    const { run } = this;
    let isSameInput = false;
    let copyAgain: (() => unknown) | undefined;
    const { isDiscarded, failures } = yield* runExtraCase(run.runner, NO_TRANSFORMS, {
      // `before("combination")` may have changed it.
      beforeExecute: ({ subject }) =>
        void (isSameInput = isSame(inputRun.source, subject.value) !== false),
      afterExecute: ({ output }) => void (copyAgain = makeOutputCopier(output)),
    });
    if (isDiscarded || !isSameInput || copyAgain === undefined) return;
    const [baseline, again] = [inputRun.copyBaseline!(), copyAgain()];
    if (isSame(baseline, again) === true) return;
    this.isNoisy = true;
    if (failures[0]?.step !== "check") return;
    // A check such as `disjoint` rejects even equal outputs, so its "no" says nothing here.
    if (
      !(yield* accepts(run.runner, baseline, baseline)) ||
      !(yield* accepts(run.runner, again, again))
    )
      return;

    const isTolerated =
      (yield* accepts(run.runner, baseline, again)) ||
      (yield* accepts(run.runner, again, baseline)) ||
      (passing !== undefined && (yield* this.passesWith(passing, copyAgain)));
    const disagreement = { source: inputRun.source, baseline, again };
    // A test with a failure rate expects noise, and its run measures it.
    if (isTolerated || run.test.settings.maxFailureRate !== undefined)
      this.doubtful ??= disagreement;
    else this.unstable = disagreement;
  }

  private *passesWith(combination: Combination, output: () => unknown): Task<boolean> {
    const { failures } = yield* runExtraCase(this.run.runner, combination, replacingOutput(output));
    return failures.length === 0;
  }

  judge(cite: Cite): Remarks {
    if (this.unstable !== undefined) {
      const { source, baseline, again } = this.unstable;
      const execute = cite("execute", Reflect.get(this.run.runner.subject, "execute"));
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
    const upshot =
      this.run.test.settings.maxFailureRate === undefined
        ? "The test is flaky unless its transforms leave room for that."
        : "`marble run` says how often, as the floor of its failure rates.";
    return { hints: [`\`execute\` gave ${outputs} for the same input. ${upshot}`] };
  }
}
