import { formatDraws } from "../../definition/settings/draws.js";
import { DEFAULT_RUNS } from "../../definition/settings/settings.js";
import type { Failure } from "../../report/outcome.js";
import type { Environment, Replay } from "../environment.js";
import { isGuidedTest } from "../inputs/search.js";
import type { CaseRunner } from "../subject/case-runner.js";
import { describeNotes, describeValues } from "./describe-values.js";
import { recordedDraws, shrinksValue } from "./minimise.js";
import { malformationOf, type Counterexample, type RawFailure } from "./raw-failure.js";
import { recordCase } from "./record.js";

type Headline = Pick<Failure, "kind" | "reason" | "message" | "error">;

/** What went wrong, for a failure inside a test or outside any. */
export function describeWhatFailed(
  failure: RawFailure,
  describeError: Environment["describeError"],
): Headline {
  switch (failure.kind) {
    case "relation":
      return {
        kind: "relation",
        reason: "the relation broke",
        message: "The relation broke: check returned false.",
      };
    case "threw": {
      const malformed = malformationOf(failure.error);
      if (malformed)
        return { kind: "invalid", reason: malformed.reason, message: malformed.message };
      const isBaseline = failure.step === "execute" && failure.combination.length === 0;
      const reason = `${failure.step} threw${isBaseline ? " on the baseline" : ""}`;
      return { kind: "threw", reason, message: `${reason}.`, error: describeError(failure.error) };
    }
    case "interrupted":
      return { kind: "crash", reason: "interrupted", message: "The run was interrupted." };
    default: {
      const { kind, reason, message } = failure;
      return {
        kind,
        reason,
        message,
        ...("error" in failure && { error: describeError(failure.error) }),
      };
    }
  }
}

/** What one case did, as plain data. */
export function describeCase(runner: CaseRunner, failure: RawFailure): Failure {
  const { environment, plan } = runner.test;
  const described: Failure = {
    ...describeWhatFailed(failure, environment.describeError),
    transforms: plan.namesOf(failure.combination),
    step: failure.step,
  };
  if (described.kind === "invalid") return described;
  Object.assign(described, describeValues(failure), describeNotes(failure));
  const summary = failure.values?.explanation?.summary;
  if (summary !== undefined)
    described.message = sentenceOf(summary, described.expected !== undefined);
  return described;
}

/** Turns a counterexample into plain data. */
export function describe(
  runner: CaseRunner,
  counterexample: Omit<Counterexample, "found">,
): Failure {
  const { failure, flaky, shrink, cause, recurrences, hasRival } = counterexample;
  const described = describeCase(runner, failure);
  if (described.kind === "invalid") return described;
  if (flaky !== undefined) {
    described.kind = "flaky";
    described.reason = flaky.reason;
    described.message += `\n${flaky.message}`;
  }
  if (shrink !== undefined) described.shrink = shrink;
  const saved = counterexample.saved ?? failure.input?.saved?.file;
  if (saved !== undefined) described.saved = saved;
  described.replay = runner.test.environment.describeReplay({
    ...replayOf(runner, counterexample),
    ...(hasRival && { allFailures: true }),
    ...(shrinksValue(runner.test, failure) && { shrinkValues: true }),
  });
  const recorded = recordCase(counterexample);
  if (recorded !== undefined) described.case = recorded;
  if (cause !== undefined) described.cause = cause;
  if (recurrences !== undefined) described.recurrences = recurrences;
  return described;
}

/** A stock relation's summary is its name, a colon and a clause. */
function sentenceOf(summary: string, hasExpected: boolean): string {
  const clause = summary.replace(/^(\w+): (.*)$/s, "$2 ($1)");
  // The relation cannot know that its baseline has been through the expectations.
  return `The relation broke: ${hasExpected ? clause.replaceAll("the baseline", "the expected output") : clause}.`;
}

function replayOf(
  runner: CaseRunner,
  { failure, replayWith, flaky }: Omit<Counterexample, "found">,
): Replay {
  const { definition, plan, settings, seed } = runner.test;
  // A flaky case may need what earlier cases left behind, so its replay runs them too.
  const needsPlan = flaky !== undefined && plan.chosen === undefined && !settings.permute;
  // Repeating a guided search would take as long as it did, so its replay starts from the draws.
  const hasDraws = isGuidedTest(definition, settings) || settings.draws !== undefined;
  if (hasDraws && failure.input?.origin === "generated") {
    const draws = formatDraws(recordedDraws(failure));
    return { transforms: needsPlan ? [] : plan.namesOf(failure.combination), seed, draws };
  }
  const combination = needsPlan ? [] : (replayWith ?? failure.combination);
  const replay: Replay = { transforms: plan.namesOf(combination) };
  const { input } = failure;
  const isGenerated = input?.origin === "generated";
  const drawsSequences = combination.length === 0 && settings.sequences !== undefined;
  if (isGenerated || runner.hasDrawn || drawsSequences) replay.seed = seed;
  const isDefault = settings.runs === undefined && settings.duration === undefined;
  if (isGenerated && (!isDefault || input.index >= DEFAULT_RUNS))
    replay.runs = Math.max(DEFAULT_RUNS, input.index + 1);
  return replay;
}
