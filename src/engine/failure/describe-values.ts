import type { Failure } from "../../report/outcome.js";
import { isSame } from "../../values/compare/compare.js";
import { diffValues } from "../../values/diff/diff.js";
import { printLine, printValue } from "../../values/print/print.js";
import type { CaseState } from "../subject/case-state.js";
import type { RawFailure } from "./raw-failure.js";

type Values = Pick<Failure, "source" | "input" | "baseline" | "expected" | "output" | "diff">;

/** More lines than this for each value would push the difference off the screen. */
const LINES_BESIDE_A_DIFF = 6;

/** The values of a case, printed, as far as it got. */
export function describeValues({ inputRun, values = {} }: RawFailure): Values {
  if (inputRun === undefined) return {};
  const baseline = inputRun.copyBaseline?.();
  const expected = "expected" in values ? values.expected : baseline;
  const { explanation, output } = values;
  let diff = explanation?.diff;
  if (explanation === undefined && "output" in values) diff = diffValues(expected, output);

  const print = (value: unknown, isInput = false): string => {
    const text = printValue(value);
    if (diff === undefined || text.split("\n").length <= LINES_BESIDE_A_DIFF) return text;
    // A whole input is worth its lines, since the reader may want to run it.
    return isInput && !text.includes("…") ? text : printLine(value);
  };
  return {
    source: print(inputRun.source, true),
    ...("followUp" in values && { input: print(values.followUp, true) }),
    ...(inputRun.copyBaseline && { baseline: print(baseline) }),
    ...("expected" in values && !isSame(expected, baseline) && { expected: print(expected) }),
    ...("output" in values && { output: print(output) }),
    ...(diff && { diff }),
  };
}

/** The notes of the baseline, then those of the case. */
export function describeNotes({ inputRun, values }: RawFailure): Pick<Failure, "notes"> {
  const print = (state: CaseState | undefined, prefix: string): NonNullable<Failure["notes"]> =>
    (state?.notes ?? []).map(({ label, value }) => ({
      label: prefix + (typeof label === "string" ? label : printValue(label)),
      value: printValue(value),
    }));
  const ofCase = values?.state === inputRun?.baselineState ? undefined : values?.state;
  const notes = [...print(inputRun?.baselineState, "baseline "), ...print(ofCase, "")];
  return notes.length > 0 ? { notes } : {};
}
