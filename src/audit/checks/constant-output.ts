import type { TestRun } from "../../engine/test-run.js";
import { printLine, printValue } from "../../values/print/print.js";
import { countOf } from "../../values/print/text.js";
import { finding, QUOTED_WIDTH, type Cite, type Remarks } from "../remarks.js";
import { SEVERAL } from "../sample/outputs.js";
import type { Sample } from "../sample/sample.js";
import { isYesOrNo } from "../trivial-values.js";

const IF_MEANT = "If it is meant, as for a residual, set `marble.intended.constantOutput`.";

export function judgeConstancy(run: TestRun, sample: Sample, cite: Cite): Remarks {
  const { areSame, areEmpty, first, sources, count, mayBeConstant } = sample.outputs;
  const inputs = run.stats.inputs - run.stats.discardedInputs;
  // Without a follow-up among them, the outputs say nothing about what the transforms do.
  if (mayBeConstant || !(areSame || areEmpty) || count <= inputs) return {};
  const result = areSame ? printLine(first, QUOTED_WIDTH) : "an empty result";
  const doubt = doubtOf(sample);
  if (doubt !== undefined) return { hints: [`\`execute\` gave ${result} every time. ${doubt}`] };

  const execute = cite("execute", Reflect.get(run.runner.subject, "execute"));
  const examples = sources.map((source) => printLine(source, QUOTED_WIDTH)).join(", ");
  const evidence = `${execute} gave ${result} for all ${countOf(inputs, "source input")} and their follow-ups.`;
  const fix =
    first === undefined
      ? "Is a `return` missing?"
      : areEmpty
        ? "Add an input that gives a result, and see that the test's data is loaded."
        : "Add an input with another answer, or return more of the result.";
  const meant = first === undefined ? "" : ` ${IF_MEANT}`;
  const source = inputs > sources.length ? `${examples}, …` : examples;
  const reason = areEmpty ? "the output is always empty" : "the output is constant";
  return {
    findings: [
      finding(reason, { evidence, fix: fix + meant }, { source, output: printValue(first) }),
    ],
  };
}

/** Why outputs that never vary may be as the author meant them. */
function doubtOf({ outputs, isConclusive }: Sample): string | undefined {
  const { first, sources, areEmpty } = outputs;
  if (isYesOrNo(first)) return "Add an input with the other answer.";
  if (!isConclusive) return "The sample is too small a part of the inputs to call it constant.";
  if (sources.length === 1) return "A constant would pass too, so add more source inputs.";
  if (sources.length < SEVERAL && !areEmpty) return "Add an input with another answer.";
  return undefined;
}
