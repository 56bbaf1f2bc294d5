import { MalformedTest } from "../definition/errors.js";
import { Phase } from "../definition/phase.js";
import { lastRejection } from "../values/diff/rejection.js";
import { printValue } from "../values/print/print.js";
import type { Combination } from "./combinations/combination.js";
import type { CaseResult, RawFailure } from "./failure/raw-failure.js";
import { isThenable, type Task } from "./scheduler/task.js";
import type { CaseRunner } from "./subject/case-runner.js";

/** Hands cases to a runner, and takes their results. */
export interface Cases {
  /** Calls `runner.begin` with the next combination. False if there is none. */
  startNext(runner: CaseRunner): boolean;
  report(runner: CaseRunner, result: CaseResult): void;
}

/**
 * Runs cases on the runner's current input, one after another. The user's methods are called in line
 * here, because a generator for each call, or even for each case, costs more than a cheap case does.
 */
export function* runCases(runner: CaseRunner, cases: Cases): Task<void> {
  const { subject, transforms, context, observers } = runner;
  const inputRun = runner.inputRun!;
  const returns: unknown[] = [];
  while (cases.startNext(runner)) {
    const { combination } = runner;
    let failure: RawFailure | undefined;
    try {
      if (runner.hasClone) yield* runner.assignSource();
      else subject.value = inputRun.copySource();
      if (runner.hasHooks) yield* runner.before(Phase.Combination);

      for (let at = 0; at < combination.length; at++) {
        const transform = transforms[combination[at]!]!;
        observers.beforeTransform?.(runner, at);
        runner.step = transform.name;
        let returned = transform.apply.call(subject, context);
        if (returned !== undefined && isThenable(returned)) returned = yield returned;
        if (transform.expectation !== undefined) returns[at] = returned;
        observers.afterTransform?.(runner, returned);
      }
      runner.keepFollowUp();

      runner.step = "execute";
      observers.beforeExecute?.(runner);
      const route = runner.state?.route;
      const executed = route ? route.call(subject as never, context) : subject.execute(context);
      runner.output = isThenable(executed) ? yield executed : executed;
      observers.afterExecute?.(runner);

      // Each case gets its own copy of the baseline, because `check` may sort or drain it.
      let expected = inputRun.copyBaseline!();
      if (runner.hasExpectations) expected = yield* applyExpectations(runner, expected, returns);
      runner.keepOutputs(expected);

      runner.step = "check";
      lastRejection.explain = undefined;
      const checked = subject.check(expected, runner.output, runner.contextOfCheck);
      const holds = checked === true || (isThenable(checked) ? yield checked : checked);
      if (holds === false) failure = runner.failure({ kind: "relation" });
      else if (holds !== true) throw notABoolean(holds);
    } catch (error) {
      if (!runner.isDiscarded) failure = runner.failure({ kind: "threw", error });
    }
    if (runner.checkDeadline()) yield;

    const inHook = runner.hasHooks ? yield* runner.after(Phase.Combination) : undefined;
    const mustRepeat = runner.state?.lackedFollowUp === true && inHook === undefined;
    if (mustRepeat) cases.report(runner, yield* runCase(runner, combination));
    else cases.report(runner, resultOf(runner.isDiscarded, failure, inHook));
  }
}

/** Runs one case by itself, without counting it. */
export function* runCase(runner: CaseRunner, combination: Combination): Task<CaseResult> {
  let result: CaseResult | undefined;
  runner.begin(combination);
  yield* runCases(runner, { startNext: () => !result, report: (_, it) => (result = it) });
  return result!;
}

/** Passes the baseline through the expectations of the applied transforms, in order. */
function* applyExpectations(
  runner: CaseRunner,
  baseline: unknown,
  returns: unknown[],
): Task<unknown> {
  let expected = baseline;
  for (const [at, index] of runner.combination.entries()) {
    const { expectation } = runner.transforms[index]!;
    if (expectation === undefined) continue;
    runner.step = expectation.name;
    runner.returned = returns[at];
    const returned = expectation.apply.call(runner.subject, expected, runner.context);
    const next = isThenable(returned) ? yield returned : returned;
    if (next === undefined && expected !== undefined) {
      throw new MalformedTest(
        `${expectation.name} returned nothing`,
        `\`${expectation.name}(output)\` must return the output that it expects. Is a \`return\` missing?`,
      );
    }
    expected = next;
  }
  return expected;
}

const PASSED: CaseResult = { isDiscarded: false, failures: [] };

function resultOf(isDiscarded: boolean, own?: RawFailure, inHook?: RawFailure): CaseResult {
  if (!isDiscarded && own === undefined && inHook === undefined) return PASSED;
  const failures = [isDiscarded ? undefined : own, inHook].filter((it) => it !== undefined);
  return { isDiscarded, failures };
}

function notABoolean(result: unknown): MalformedTest {
  const hint =
    result === undefined
      ? "Is a `return` missing? After assertions, `return true`."
      : "Return a comparison.";
  return new MalformedTest(
    "check did not return a boolean",
    `\`check\` must return true or false, but returned ${printValue(result)}. ${hint}`,
  );
}
