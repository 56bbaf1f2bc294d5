import { isCall, printKey } from "./atoms.js";
import { printLine } from "./print.js";
import { countOf } from "./text.js";

/** A move from an object to something in it: a property, an index, a Map's value or an item. */
export type Step = PropertyKey | { mapKey: unknown } | { position: number };

const STEPS_AT_EACH_END = 8;
const KEY_WIDTH = 40;

/** Writes steps as JavaScript would: `.rows[4711].name`. Very long paths lose their middle. */
export function printPath(steps: readonly Step[]): string {
  const omitted = steps.length - 2 * STEPS_AT_EACH_END;
  if (omitted < STEPS_AT_EACH_END) return steps.map(printStep).join("");
  const start = printPath(steps.slice(0, STEPS_AT_EACH_END));
  return `${start} … ${countOf(omitted, "level")} … ${printPath(steps.slice(-STEPS_AT_EACH_END))}`;
}

function printStep(step: Step): string {
  if (typeof step === "object") {
    return "mapKey" in step ? `.get(${printLine(step.mapKey, KEY_WIDTH)})` : `[${step.position}]`;
  }
  if (typeof step === "number" || (typeof step === "string" && /^(?:0|[1-9]\d{0,9})$/.test(step))) {
    return `[${step}]`;
  }
  if (isCall(step)) return `.${step}`;
  const key = printKey(step);
  if (key.startsWith("[")) return key;
  return key.startsWith('"') ? `[${key}]` : `.${key}`;
}
