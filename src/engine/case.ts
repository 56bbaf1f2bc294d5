import { MalformedTest } from "../definition/errors.js";
import { Phase } from "../definition/phase.js";
import { makeOutputCopier } from "../values/copy.js";
import { printValue } from "../values/print.js";
import { lastRejection } from "../values/rejection.js";
import type { Breach, Round } from "./breach.js";
import { evidenceOf, explainRejection, NOT_YET } from "./evidence.js";
import type { Combination } from "./plan/subsets.js";
import { assignSource } from "./round.js";
import { isThenable } from "./task.js";
import type { Task } from "./task.js";
import type { TestLane } from "./test-lane.js";

/** Hands out combinations, and takes what became of each. */
export interface Referee {
  next(lane: TestLane): Combination | undefined;
  passed(lane: TestLane): void;
  discarded(lane: TestLane): void;
  /** A case may breach twice: in itself, and then in its `after`. */
  breached(lane: TestLane, breach: Breach): void;
}

/**
 * Runs cases until the referee has no more. This is the hot loop: it calls the user's methods
 * in line, since a generator or a promise for each call would cost more than a cheap case does.
 */
export function* runCases(lane: TestLane, round: Round, referee: Referee): Task<void> {
  const { run, subject, transforms, context, hasHooks } = lane;
  const { tally, effects, hasClone, hasExpectations, isRerun } = run;
  const keepsFollowUp = isRerun || run.mayReadInput;
  const startsFresh = !hasClone && !hasHooks;

  for (let combination = referee.next(lane); combination; combination = referee.next(lane)) {
    lane.begin(combination);
    let output: unknown;
    let shownOutput: unknown = NOT_YET;
    let shownExpected: unknown = NOT_YET;
    let breach: Breach | undefined;
    try {
      if (hasClone) yield* assignSource(lane, round);
      else subject.value = round.copySource();
      if (hasHooks) yield* lane.enter(Phase.Combination);

      for (let at = 0; at < combination.length; at++) {
        const index = combination[at]!;
        const transform = transforms[index]!;
        const conclude =
          effects.unseen > 0
            ? effects.watch(index, subject, at === 0 && startsFresh ? round : undefined)
            : undefined;
        lane.step = transform.name;
        let returned = transform.apply.call(subject, context);
        if (returned !== undefined && isThenable(returned)) returned = yield returned;
        conclude?.(returned);
      }
      if (keepsFollowUp) lane.copyFollowUp = makeOutputCopier(subject.value);

      lane.step = "execute";
      const executed = subject.execute(context);
      output = isThenable(executed) ? yield executed : executed;
      if (output !== undefined) tally.hasOutput = true;
      shownOutput = isRerun ? makeOutputCopier(output)() : output;

      // A copy for each case, because `check` may sort or drain what it is given.
      let expected = round.copyBaseline!();
      if (typeof output === "object" && output === expected && !Object.isFrozen(output))
        tally.isAliased = true;
      if (hasExpectations) {
        expected = yield* expect(lane, expected);
        shownExpected = isRerun ? makeOutputCopier(expected)() : expected;
      }

      lane.step = "check";
      lastRejection.explain = undefined;
      const checked = subject.check(expected, output, context);
      const holds = checked === true || (isThenable(checked) ? yield checked : checked);
      if (holds !== true) {
        if (holds !== false) throw notAVerdict(holds);
        const evidence = evidenceOf(output, shownOutput, shownExpected);
        evidence.explanation = isRerun ? explainRejection() : undefined;
        breach = lane.breach({ kind: "relation" }, evidence);
      }
    } catch (error) {
      if (!lane.isDiscarded) {
        const evidence = evidenceOf(output, shownOutput, shownExpected);
        breach = lane.breach({ kind: "threw", error }, evidence);
      }
    }
    if (lane.lap()) yield;

    const inHook = hasHooks ? yield* lane.leave(Phase.Combination) : undefined;
    if (lane.isDiscarded) referee.discarded(lane);
    else if (breach !== undefined) referee.breached(lane, breach);
    else if (inHook === undefined) referee.passed(lane);
    if (inHook !== undefined) referee.breached(lane, inHook);
  }
}

/** Passes the baseline through the expectations of the applied transforms, in order. */
export function* expect(lane: TestLane, baseline: unknown): Task<unknown> {
  let expected = baseline;
  for (const index of lane.combination) {
    const { expectation } = lane.transforms[index]!;
    if (expectation === undefined) continue;
    lane.step = expectation.name;
    const returned = expectation.apply.call(lane.subject, expected, lane.context);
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

function notAVerdict(result: unknown): MalformedTest {
  const hint =
    result === undefined
      ? "Is a `return` missing? After assertions, `return true`."
      : "Return a comparison.";
  return new MalformedTest(
    "check did not return a boolean",
    `\`check\` must return true or false, but returned ${printValue(result)}. ${hint}`,
  );
}
