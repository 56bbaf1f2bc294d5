import { MalformedTest } from "../../definition/errors.js";
import type { FailedCase, KnownFailure } from "../../definition/settings/settings.js";
import { makeOutputCopier } from "../../values/copy/copy.js";
import type { PreparedTest } from "../prepared-test.js";
import { isThenable } from "../scheduler/task.js";
import { isRepeatable, type RawFailure } from "./raw-failure.js";

/**
 * The first entry of `known` whose `when` accepts this failure, or what is wrong with a `when` that
 * gave no answer.
 */
export function askKnown(
  { settings, plan, environment }: PreparedTest,
  failure: RawFailure,
): KnownFailure | MalformedTest | undefined {
  if (settings.known === undefined || !isRepeatable(failure)) return undefined;
  const applied = plan.namesOf(failure.combination);
  for (const entry of settings.known) {
    const { when, transforms = [], reason } = entry;
    if (when === undefined || !transforms.every((name) => applied.includes(name))) continue;
    const refuse = (what: string): MalformedTest =>
      new MalformedTest("bad when", `The \`when\` of the known failure "${reason}" ${what}`);
    try {
      const answer: unknown = when(failedCaseOf(failure, applied));
      if (isThenable(answer)) {
        answer.then(undefined, () => {});
        return refuse("returned a promise. It must return true or false at once.");
      }
      if (answer) return entry;
    } catch (error) {
      const { text } = environment.describeError(error);
      return refuse(`threw. Mind that \`error\` is undefined where the relation broke.\n${text}`);
    }
  }
  return undefined;
}

/** The values are copies, so that `when` cannot change what the report shows. */
function failedCaseOf(failure: RawFailure, applied: string[]): FailedCase {
  const { inputRun, values = {} } = failure;
  const source = inputRun === undefined ? failure.input!.value : inputRun.source;
  return {
    source: makeOutputCopier(source)(),
    input: makeOutputCopier("followUp" in values ? values.followUp : source)(),
    applied: [...applied],
    error: failure.kind === "threw" ? failure.error : undefined,
  };
}
