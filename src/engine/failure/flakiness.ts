import { isSame } from "../../values/compare/compare.js";
import { makeOutputCopier } from "../../values/copy/copy.js";
import { diffValues, printSide } from "../../values/diff/diff.js";
import { NO_TRANSFORMS } from "../combinations/combination.js";
import type { Task } from "../scheduler/task.js";
import type { CaseRunner } from "../subject/case-runner.js";
import type { Counterexample, RawFailure } from "./raw-failure.js";

function notRepeated({ concurrency }: CaseRunner): Counterexample["flaky"] {
  const state =
    concurrency > 1
      ? "state that cases in flight share under `concurrency`"
      : "state that an earlier case left behind";
  return {
    reason: "flaky: the failure did not repeat",
    message: `But that did not happen when the case ran again by itself, so the transforms are not to blame.\nLook for a clock, unseeded randomness, or ${state}.`,
  };
}

function disagreement(one: unknown, other: unknown): Counterexample["flaky"] {
  const { path, expected, actual } = diffValues(one, other)?.differences[0] ?? {
    expected: printSide(one),
    actual: printSide(other),
  };
  const outputs = `${expected ?? "nothing"} and then ${actual ?? "nothing"}${path ? ` at ${path}` : ""}`;
  return {
    reason: "flaky: execute disagrees with itself",
    message: `But execute gave ${outputs} for the same input, so the transforms are not to blame.\nLook for a clock, unseeded randomness, or state that outlives a case.`,
  };
}

/** Compares a failure with its rerun. `again` is undefined if the rerun did not fail. */
export function* judgeFlakiness(
  runner: CaseRunner,
  first: RawFailure,
  again: RawFailure | undefined,
): Task<Counterexample["flaky"]> {
  const second = runner.inputRun;
  const pairs: [unknown, unknown][] = [];
  if (
    first.inputRun?.copyBaseline &&
    second?.copyBaseline &&
    isSame(first.inputRun.source, second.source)
  ) {
    pairs.push([first.inputRun.copyBaseline(), second.copyBaseline()]);
  }
  const [before, after] = [first.values ?? {}, again?.values ?? {}];
  if ("output" in before && "output" in after && isSame(before.followUp, after.followUp)) {
    pairs.push([before.checkedOutput, after.checkedOutput]);
  }
  for (const [one, other] of pairs) {
    if (isSame(one, other) !== false) continue;
    // A difference that `check` overlooks, such as a timestamp, does not explain the failure.
    if ((yield* accepts(runner, one, other)) && (yield* accepts(runner, other, one))) continue;
    // Nor does it explain an error of a `check` that refuses even one output against itself.
    if (first.kind === "threw" && first.step === "check" && !(yield* accepts(runner, one, one)))
      continue;
    return disagreement(one, other);
  }
  const isRepeated = again?.kind === first.kind && again.step === first.step;
  return isRepeated ? undefined : notRepeated(runner);
}

/** Whether `check` accepts these two as baseline and output, with no transform applied. */
export function* accepts(runner: CaseRunner, baseline: unknown, output: unknown): Task<boolean> {
  const { subject } = runner;
  runner.begin(NO_TRANSFORMS);
  const [one, other] = [makeOutputCopier(baseline)(), makeOutputCopier(output)()];
  try {
    return (
      (yield* runner.call("check", () => subject.check(one, other, runner.contextOfCheck))) === true
    );
  } catch {
    return false;
  }
}
