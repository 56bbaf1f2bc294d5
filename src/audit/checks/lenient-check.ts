import type { TestRun } from "../../engine/test-run.js";
import { printLine, printValue } from "../../values/print/print.js";
import { countOf } from "../../values/print/text.js";
import { ROOT } from "../corrupt/slots.js";
import { finding, listOf, QUOTED_WIDTH, type Cite, type Remarks } from "../remarks.js";
import type { Outputs } from "../sample/outputs.js";
import type { Strictness } from "./strictness.js";

/** A one-sided relation rightly accepts a few in a row. */
const ENOUGH_FOR_A_HINT = 6;

/** Whether `check` seems to judge what `execute` did, rather than what it returned. */
export function looksElsewhere(outputs: Outputs, strictness: Strictness): boolean {
  const { total, checkSource: source } = strictness;
  if (total.rejected > 0) return false;
  const readsAnything = /[.(]/.test(source.slice(source.indexOf(")")));
  const isVoid = outputs.areSame && outputs.first === undefined;
  if (readsAnything && (isVoid || ignoresBothOutputs(source))) return true;
  return outputs.hasSideChannel && /\bthis\b/.test(source);
}

function ignoresBothOutputs(checkSource: string): boolean {
  const parameters = /^[\w\s]*\(([\w$]*)(?:, ([\w$]+))?[,)]/.exec(checkSource);
  if (parameters === null) return false;
  const words = new Set(checkSource.slice(parameters[0].length).match(/[\w$]+/g));
  return !words.has(parameters[1]!) && !words.has(parameters[2]!);
}

export function judgeCheck(
  run: TestRun,
  outputs: Outputs,
  strictness: Strictness,
  cite: Cite,
): Remarks {
  const { total, byKind, example } = strictness;
  if (total.rejected > 0) return { hints: blindSpots(run, strictness) };
  if (example === undefined) {
    return {
      hints: ["No output could be corrupted, so the audit cannot tell if `check` can fail."],
    };
  }
  const doubt = doubtOf(outputs, strictness);
  if (doubt !== undefined) return { hints: [`\`check\` rejected nothing, but ${doubt}`] };

  const check = cite("check", Reflect.get(run.runner.subject, "check"));
  const kinds = byKind.neverRejected().join(", ");
  const real = printLine(example.copyOutput(), QUOTED_WIDTH);
  const evidence = [
    `${check} accepted all ${countOf(total.tried, "corrupted output")}. The one below took the place of ${real}.`,
    `Tried: ${kinds}.`,
  ].join("\n");
  const fix =
    "Compare the output, its second argument, with the baseline, its first, or tighten the tolerance.";
  const values = {
    source: printValue(example.inputRun.source),
    baseline: printValue(example.inputRun.copyBaseline!()),
    output: printValue(example.copyCorrupted()),
  };
  return { findings: [finding("check cannot fail", { evidence, fix }, values)] };
}

function doubtOf(outputs: Outputs, strictness: Strictness): string | undefined {
  if (looksElsewhere(outputs, strictness)) {
    return "it may judge state that `execute` leaves behind. Return that state to have it audited.";
  }
  if (!strictness.isWhole) {
    return "part of the output cannot be corrupted. Return plain data to have all of it audited.";
  }
  return strictness.isThorough ? undefined : "the audit ran out of time before it could be sure.";
}

function blindSpots(run: TestRun, { byTransform, byLeaf }: Strictness): string[] {
  const transforms = run.test.plan.namesOf(
    byTransform.neverRejected(ENOUGH_FOR_A_HINT).sort((a, b) => a - b),
  );
  const leaves = byLeaf.neverRejected(ENOUGH_FOR_A_HINT).filter((it) => it !== ROOT);
  const hints = [];
  if (transforms.length > 0) {
    hints.push(`\`check\` accepted every corrupted output after ${listOf(transforms)}.`);
  }
  if (leaves.length > 0) hints.push(`\`check\` accepted every change to ${listOf(leaves)}.`);
  return hints;
}
