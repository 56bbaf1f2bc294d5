import { isSame } from "../values/compare.js";
import { diffValues } from "../values/diff.js";
import { printLine, printValue } from "../values/print.js";
import type { Breach, Scratch } from "./breach.js";
import type { Failure } from "./outcome.js";

type Values = Pick<Failure, "source" | "input" | "baseline" | "expected" | "output" | "diff">;

/** More lines than this for each value would push the difference off the screen. */
const LINES_BESIDE_A_DIFF = 6;

/** The values of a case, printed, as far as it got. */
export function describeValues({ round, evidence = {} }: Breach): Values {
  if (round === undefined) return {};
  const baseline = round.copyBaseline?.();
  const expected = "expected" in evidence ? evidence.expected : baseline;
  const { explanation, output } = evidence;
  let diff = explanation?.diff;
  if (explanation === undefined && "output" in evidence) diff = diffValues(expected, output);

  const print = (value: unknown, isInput = false): string => {
    const text = printValue(value);
    if (diff === undefined || text.split("\n").length <= LINES_BESIDE_A_DIFF) return text;
    // A whole input is worth its lines, since the reader may want to run it.
    return isInput && !text.includes("…") ? text : printLine(value);
  };
  return {
    source: print(round.source, true),
    ...("followUp" in evidence && { input: print(evidence.followUp, true) }),
    ...(round.copyBaseline && { baseline: print(baseline) }),
    ...("expected" in evidence && !isSame(expected, baseline) && { expected: print(expected) }),
    ...("output" in evidence && { output: print(output) }),
    ...(diff && { diff }),
  };
}

/** The notes of the baseline, then those of the case. */
export function describeNotes({ round, evidence }: Breach): Pick<Failure, "notes"> {
  const print = (scratch: Scratch | undefined, prefix: string): NonNullable<Failure["notes"]> =>
    (scratch?.notes ?? []).map(({ label, value }) => ({
      label: prefix + (typeof label === "string" ? label : printValue(label)),
      value: printValue(value),
    }));
  const ofCase = evidence?.scratch === round?.baselineScratch ? undefined : evidence?.scratch;
  const notes = [...print(round?.baselineScratch, "baseline "), ...print(ofCase, "")];
  return notes.length > 0 ? { notes } : {};
}
