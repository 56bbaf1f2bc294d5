import { isSame } from "../values/compare.js";
import { makeOutputCopier } from "../values/copy.js";
import { diffValues, printSide } from "../values/diff.js";
import type { Breach, Finding } from "./breach.js";
import type { Task } from "./task.js";
import { NO_TRANSFORMS } from "./test-lane.js";
import type { TestRun } from "./test-run.js";

function notRepeated({ settings: { concurrency = 1 } }: TestRun): Finding["flaky"] {
  const state =
    concurrency > 1
      ? "state that cases in flight share under `concurrency`"
      : "state that an earlier case left behind";
  return {
    reason: "flaky: the failure did not repeat",
    message: `But that did not happen when the case ran again by itself, so the transforms are not to blame.\nLook for a clock, unseeded randomness, or ${state}.`,
  };
}

function disagreement(one: unknown, other: unknown): Finding["flaky"] {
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
  run: TestRun,
  first: Breach,
  again: Breach | undefined,
): Task<Finding["flaky"]> {
  const rerun = run.lane.round;
  const pairs: [unknown, unknown][] = [];
  if (
    first.round?.copyBaseline &&
    rerun?.copyBaseline &&
    isSame(first.round.source, rerun.source)
  ) {
    pairs.push([first.round.copyBaseline(), rerun.copyBaseline()]);
  }
  const [before, after] = [first.evidence ?? {}, again?.evidence ?? {}];
  if ("output" in before && "output" in after && isSame(before.followUp, after.followUp)) {
    pairs.push([before.checkedOutput, after.checkedOutput]);
  }
  for (const [one, other] of pairs) {
    if (isSame(one, other) !== false) continue;
    // A difference that `check` overlooks, such as a timestamp, does not explain the failure.
    if ((yield* accepts(run, one, other)) && (yield* accepts(run, other, one))) continue;
    return disagreement(one, other);
  }
  const isRepeated = again?.kind === first.kind && again.step === first.step;
  return isRepeated ? undefined : notRepeated(run);
}

/** Whether `check` accepts these two as baseline and output, with no transform applied. */
export function* accepts(run: TestRun, baseline: unknown, output: unknown): Task<boolean> {
  const { lane, subject } = run;
  lane.begin(NO_TRANSFORMS);
  const [one, other] = [makeOutputCopier(baseline)(), makeOutputCopier(output)()];
  try {
    return (yield* lane.call("check", () => subject.check(one, other, lane.context))) === true;
  } catch {
    return false;
  }
}
