import { plainFailure, type Example, type Failure } from "../../report/outcome.js";
import {
  countText,
  intervalText,
  percent,
  settingText,
  type CombinationRate,
  type Rates,
} from "../../report/rates.js";
import { countOf, groupDigits } from "../../values/print/text.js";
import { describeCase } from "../failure/describe.js";
import type { RawFailure } from "../failure/raw-failure.js";
import type { CaseRunner } from "../subject/case-runner.js";
import type { Measurement, CombinationCount } from "./measurement.js";

/** A combination that breaks the relation too often. */
export function describeExcess(
  runner: CaseRunner,
  measurement: Measurement,
  counted: CombinationCount,
): Failure {
  const [rate, rates] = [measurement.rateOf(counted), measurement.rates()];
  const limit = settingText(rates.limit);
  const message = `The relation broke ${howOften(rate, rates)}, which is above the limit of ${limit}.`;
  return {
    ...plainFailure("rate", "the failure rate is too high", message + blameOfNoise(rate, rates)),
    transforms: rate.transforms,
    examples: counted.examples.map((it) => exampleOf(runner, it)),
  };
}

/** The combinations that the inputs left undecided, by the one that is furthest from a verdict. */
export function describeUndecided(measurement: Measurement, counts: CombinationCount[]): Failure {
  const [open, rates] = [counts.map((it) => measurement.rateOf(it)), measurement.rates()];
  const needsOf = ({ needs }: CombinationRate): number => needs ?? Infinity;
  const worst = open.reduce((most, it) => (needsOf(it) > needsOf(most) ? it : most));
  const name = worst.transforms.join(" + ");
  const others = open.length - 1;
  const lines =
    worst.inputs === 0
      ? [
          `No case of ${name} reached \`check\`, so it has no rate.`,
          "Loosen `assume`, narrow `known`, or list transforms that never go together in `exclusive`.",
        ]
      : [
          `With ${name}, the relation broke ${howOften(worst, rates)}, which may be on either side of the limit of ${settingText(rates.limit)}.`,
          adviceOn(worst, measurement.inputs),
        ];
  if (others > 0) lines.push(`Also undecided: ${countOf(others, "other combination")}.`);
  return plainFailure("undecided", "undecided", lines.join("\n"));
}

function adviceOn({ needs }: CombinationRate, inputs: number): string {
  return needs === undefined
    ? "At that rate no number of inputs would decide it. Move `maxFailureRate` away from it."
    : `At that rate it needs about ${countOf(needs, "more input")}. Raise \`runs\` to ${groupDigits(inputs + needs)} or more, or lower \`confidence\`.`;
}

function howOften(rate: CombinationRate, { limit, confidence }: Rates): string {
  const share = percent(rate.rate, limit);
  return confidence === undefined
    ? `on ${countText(rate)} values (${share})`
    : `on ${countText(rate)} inputs (${share}; ${intervalText(rate, limit)} at ${settingText(confidence)} confidence)`;
}

function blameOfNoise({ low }: CombinationRate, { floor, limit }: Rates): string {
  if (floor === undefined) return "";
  const isEnough = floor.rate > limit || floor.rate >= low;
  const blame = isEnough ? ", so the transforms may not be to blame" : "";
  return `\nWith no transform, \`execute\` disagreed with itself on ${countText(floor)} (${percent(floor.rate, limit)})${blame}.`;
}

function exampleOf(runner: CaseRunner, failure: RawFailure): Example {
  const {
    kind: _kind,
    reason: _reason,
    transforms: _transforms,
    step: _step,
    ...example
  } = describeCase(runner, failure);
  return example;
}
