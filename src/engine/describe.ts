import { DEFAULT_RUNS } from "../definition/settings.js";
import { malformationOf } from "./breach.js";
import type { Breach, Finding } from "./breach.js";
import { describeNotes, describeValues } from "./describe-values.js";
import type { Environment, Replay } from "./environment.js";
import type { Failure } from "./outcome.js";
import type { TestRun } from "./test-run.js";

type Headline = Pick<Failure, "kind" | "reason" | "message" | "error">;

/** What went wrong, for a breach inside a test or outside any. */
export function describeCause(
  breach: Breach,
  describeError: Environment["describeError"],
): Headline {
  switch (breach.kind) {
    case "relation":
      return {
        kind: "relation",
        reason: "the relation broke",
        message: "The relation broke: check returned false.",
      };
    case "threw": {
      const malformed = malformationOf(breach.error);
      if (malformed)
        return { kind: "invalid", reason: malformed.reason, message: malformed.message };
      const isBaseline = breach.step === "execute" && breach.combination.length === 0;
      const reason = `${breach.step} threw${isBaseline ? " on the baseline" : ""}`;
      return { kind: "threw", reason, message: `${reason}.`, error: describeError(breach.error) };
    }
    case "interrupted":
      return { kind: "crash", reason: "interrupted", message: "The run was interrupted." };
    default: {
      const { kind, reason, message } = breach;
      return {
        kind,
        reason,
        message,
        ...("error" in breach && { error: describeError(breach.error) }),
      };
    }
  }
}

/** Turns a finding into plain data. */
export function describe(run: TestRun, finding: Finding): Failure {
  const { breach, flaky, shrink } = finding;
  const { environment } = run;
  const failure: Failure = {
    ...describeCause(breach, environment.describeError),
    transforms: run.namesOf(breach.combination),
    step: breach.step,
  };
  if (failure.kind === "invalid") return failure;
  Object.assign(failure, describeValues(breach), describeNotes(breach));
  const summary = breach.evidence?.explanation?.summary;
  if (summary !== undefined) failure.message = sentenceOf(summary, failure.expected !== undefined);
  if (flaky !== undefined) {
    failure.kind = "flaky";
    failure.reason = flaky.reason;
    failure.message += `\n${flaky.message}`;
  }
  if (shrink !== undefined) failure.shrink = shrink;
  const saved = finding.saved ?? breach.input?.saved?.file;
  if (saved !== undefined) failure.saved = saved;
  failure.replay = environment.describeReplay(replayOf(run, finding));
  return failure;
}

/** A stock relation's summary is its name, a colon and a clause. */
function sentenceOf(summary: string, hasExpected: boolean): string {
  const clause = summary.replace(/^(\w+): (.*)$/s, "$2 ($1)");
  // The relation cannot know that its baseline has been through the expectations.
  return `The relation broke: ${hasExpected ? clause.replaceAll("the baseline", "the expected output") : clause}.`;
}

function replayOf(run: TestRun, { breach, replayWith, flaky }: Finding): Replay {
  // A flaky case may need what earlier cases left behind, so its replay runs them too.
  const needsPlan = flaky !== undefined && run.plan.chosen === undefined && !run.plan.permutes;
  const combination = needsPlan ? [] : (replayWith ?? breach.combination);
  const replay: Replay = { transforms: run.namesOf(combination) };
  const { input } = breach;
  const isGenerated = input?.origin === "generated";
  if (isGenerated || run.tally.hasDrawn) replay.seed = run.seed;
  const { runs, duration } = run.settings;
  const isDefault = runs === undefined && duration === undefined;
  if (isGenerated && !isDefault) replay.runs = Math.max(DEFAULT_RUNS, input.index + 1);
  return replay;
}
