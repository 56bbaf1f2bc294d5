import type { RecordedCase } from "../../report/outcome.js";
import { encodeValue } from "../../values/tagged/encode.js";
import type { Json } from "../../values/tagged/tags.js";
import { GENERATE } from "../inputs/input.js";
import { recordedDraws } from "./minimise.js";
import type { Counterexample } from "./raw-failure.js";

/** A report holds no longer value than this, in characters of JSON. */
const MAX_RECORDED = 200_000;

function record(value: unknown): Json | undefined {
  const json = encodeValue(value);
  try {
    return json !== undefined && JSON.stringify(json).length <= MAX_RECORDED ? json : undefined;
  } catch {
    // It is longer than a string can be.
    return undefined;
  }
}

/** The failing case as data from which it can run again, if its input can be written or made again. */
export function recordCase({
  found,
  failure,
}: Pick<Counterexample, "failure"> & Partial<Counterexample>): RecordedCase | undefined {
  const { input, values = {} } = failure;
  if (input === undefined || failure.inputRun === undefined) return undefined;
  const source = record(input.value);
  if (source === undefined && input.origin === "given") {
    // What `shrinkValues` made of the entry cannot be written either.
    return { given: input.index, draws: recordedDraws(found ?? failure) };
  }
  const draws = recordedDraws(failure);
  if (source !== undefined) delete draws[GENERATE];
  else if (input.tape === undefined && input.arbitrary === undefined) return undefined;
  const followUp = "followUp" in values ? record(values.followUp) : undefined;
  return {
    ...(source !== undefined && { source }),
    ...(followUp !== undefined && { followUp }),
    ...(source === undefined && input.arbitrary && { arbitrary: input.arbitrary.recipe }),
    draws,
  };
}
