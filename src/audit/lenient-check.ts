import type { TestRun } from "../engine/test-run.js";
import { printValue } from "../values/print.js";
import { countOf } from "../values/text.js";
import type { Outputs } from "./outputs.js";
import { finding, listOf } from "./remarks.js";
import type { Cite, Remarks } from "./remarks.js";
import type { Strictness } from "./strictness.js";

/** A one-sided relation rightly accepts a few in a row. */
const ENOUGH_FOR_A_HINT = 6;

/** Whether `check` seems to judge what `execute` did, rather than what it returned. */
export function looksElsewhere(run: TestRun, outputs: Outputs, { total }: Strictness): boolean {
  if (total.rejected > 0) return false;
  const source = String(Reflect.get(run.subject, "check"));
  const readsAnything = /[.(]/.test(source.slice(source.indexOf(")")));
  const isVoid = outputs.areSame && outputs.first === undefined;
  return (isVoid && readsAnything) || (outputs.hasSideChannel && /\bthis\b/.test(source));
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
  const doubt = doubtOf(run, outputs, strictness);
  if (doubt !== undefined) return { hints: [`\`check\` rejected nothing, but ${doubt}`] };

  const check = cite("check", Reflect.get(run.subject, "check"));
  const evidence = `${check} accepted all ${countOf(total.tried, "corrupted output")}, such as the one below: ${listOf(byKind.neverRejected())}.`;
  const fix = "Make it compare its second argument, the output, with its first, the baseline.";
  const values = {
    source: printValue(example.round.source),
    baseline: printValue(example.round.copyBaseline!()),
    output: printValue(example.copyOutput()),
    notes: [{ label: "accepted", value: printValue(example.copyCorrupted()) }],
  };
  return { findings: [finding("check cannot fail", { evidence, fix }, values)] };
}

function doubtOf(run: TestRun, outputs: Outputs, strictness: Strictness): string | undefined {
  if (looksElsewhere(run, outputs, strictness)) {
    return "it may judge state that `execute` leaves behind. Return that state to have it audited.";
  }
  if (!strictness.isWhole) {
    return "part of the output cannot be corrupted. Return plain data to have all of it audited.";
  }
  return strictness.isThorough ? undefined : "the audit ran out of time before it could be sure.";
}

function blindSpots(run: TestRun, { byTransform, byLeaf }: Strictness): string[] {
  const transforms = run.namesOf(
    byTransform.neverRejected(ENOUGH_FOR_A_HINT).sort((a, b) => a - b),
  );
  const leaves = byLeaf.neverRejected(ENOUGH_FOR_A_HINT);
  const hints = [];
  if (transforms.length > 0) {
    hints.push(`\`check\` accepted every corrupted output after ${listOf(transforms)}.`);
  }
  if (leaves.length > 0) hints.push(`\`check\` accepted every change to ${listOf(leaves)}.`);
  return hints;
}
