import { gammaln } from "simple-statistics";
import type { Standing } from "../../report/rates.js";

export interface Count {
  inputs: number;
  broken: number;
}

/** Tells what a count says about a rate and its limit. */
export interface Judge {
  standingOf(count: Count): Standing;
  intervalOf(count: Count): { low: number; high: number };
  /** How many inputs in all would decide it at its present rate. Undefined if none would. */
  inputsToDecide(count: Count): number | undefined;
}

const ANY_RATE = { low: 0, high: 1 };
const MOST_INPUTS_TO_SUGGEST = 1e9;

/** For a count over a whole data set, which leaves no doubt. */
export function exactJudge(limit: number): Judge {
  return {
    standingOf({ inputs, broken }) {
      if (inputs === 0) return "undecided";
      return broken / inputs <= limit ? "within" : "above";
    },
    intervalOf: ({ inputs, broken }) =>
      inputs === 0 ? ANY_RATE : { low: broken / inputs, high: broken / inputs },
    inputsToDecide: () => undefined,
  };
}

/**
 * For a count over independent draws: Robbins's beta-binomial confidence sequence. A rate is ruled
 * out once a mixture of all rates explains the count `1 / risk` times better than it does. For the
 * true rate that ratio is a martingale, so by Ville's inequality the chance that it is ever ruled
 * out is at most `risk`, however often one looks.
 */
export function sequentialJudge(limit: number, risk: number): Judge {
  // Any mixture is valid. This one follows the limit, so that a small limit costs no extra inputs.
  const a = Math.max(0.5, limit / (1 - limit) / 4);
  const b = Math.max(0.5, (1 - limit) / limit / 4);
  const threshold = logBeta(a, b) - Math.log(risk);

  function rulesOut({ inputs, broken }: Count, rate: number): boolean {
    const held = inputs - broken;
    const logLikelihood = (broken && broken * Math.log(rate)) + (held && held * Math.log1p(-rate));
    return logBeta(a + broken, b + held) - logLikelihood >= threshold;
  }

  return {
    standingOf(count) {
      if (!rulesOut(count, limit)) return "undecided";
      return count.broken / count.inputs < limit ? "within" : "above";
    },
    intervalOf(count) {
      if (count.inputs === 0) return ANY_RATE;
      const endTowards = (edge: number): number =>
        boundary(count.broken / count.inputs, edge, (rate) => rulesOut(count, rate));
      return { low: endTowards(0), high: endTowards(1) };
    },
    inputsToDecide({ inputs, broken }) {
      const isEnough = (total: number): boolean =>
        rulesOut({ inputs: total, broken: (broken / inputs) * total }, limit);
      if (inputs === 0 || !isEnough(MOST_INPUTS_TO_SUGGEST)) return undefined;
      return Math.ceil(boundary(inputs, MOST_INPUTS_TO_SUGGEST, isEnough));
    },
  };
}

const logBeta = (a: number, b: number): number => gammaln(a) + gammaln(b) - gammaln(a + b);

/** Where `isPast` turns true on the way from `near` to `far`, or `far` if it never does. */
function boundary(near: number, far: number, isPast: (point: number) => boolean): number {
  for (let step = 0; step < 60; step++) {
    const middle = (near + far) / 2;
    if (isPast(middle)) far = middle;
    else near = middle;
  }
  return far;
}
