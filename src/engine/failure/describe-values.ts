import type { Failure } from "../../report/outcome.js";
import { isSame } from "../../values/compare/compare.js";
import { diffValues } from "../../values/diff/diff.js";
import { printLine, printValue } from "../../values/print/print.js";
import type { CaseState } from "../subject/case-state.js";
import type { CaseValues, RawFailure } from "./raw-failure.js";

type Values = Pick<
  Failure,
  "source" | "input" | "baseline" | "expected" | "output" | "diff" | "inputDiff"
>;

/** More lines than this for each value would push the difference off the screen. */
const LINES_BESIDE_A_DIFF = 6;

const isTall = (text: string): boolean => text.split("\n").length > LINES_BESIDE_A_DIFF;
const isCut = (text: string): boolean => text.includes("…");

/** The values of a case, printed, as far as it got. */
export function describeValues({ inputRun, values = {} }: RawFailure): Values {
  if (inputRun === undefined) return {};
  const baseline = inputRun.copyBaseline?.();
  const expected = "expected" in values ? values.expected : baseline;
  const { explanation, output } = values;
  let diff = explanation?.diff;
  if (explanation === undefined && "output" in values) diff = diffValues(expected, output);

  const print = (value: unknown): string => {
    const text = printValue(value);
    return diff !== undefined && isTall(text) ? printLine(value) : text;
  };
  return {
    ...describeInputs(inputRun.source, values, diff !== undefined),
    ...(inputRun.copyBaseline && { baseline: print(baseline) }),
    ...("expected" in values && !isSame(expected, baseline) && { expected: print(expected) }),
    ...("output" in values && { output: print(output) }),
    ...(diff && { diff }),
  };
}

function describeInputs(source: unknown, values: CaseValues, hasDiff: boolean): Values {
  const inputs = "followUp" in values ? [source, values.followUp] : [source];
  const texts = inputs.map((it) => printValue(it));
  const areLong = inputs.length > 1 && texts.some((it) => it.includes("\n") || isCut(it));
  const inputDiff = areLong ? diffValues(source, values.followUp) : undefined;
  // A whole input is worth its lines, since the reader may want to run it.
  const [first, second] = texts.map((text, at) =>
    (hasDiff || inputDiff) && isTall(text) && isCut(text) ? printLine(inputs[at]) : text,
  );
  return {
    source: first!,
    ...(second !== undefined && { input: second }),
    ...(inputDiff && { inputDiff }),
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
