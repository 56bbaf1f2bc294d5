import { listOf, objectOf, oneOf, onOrOff, optional, rule, text, whole } from "../values/rules.js";
import type { CombinationRate, Rate, Rates, Standing } from "./rates.js";

const share = rule("a number from 0 to 1", (it) => typeof it === "number" && it >= 0 && it <= 1);
const FIGURES = { inputs: whole(0), broken: whole(0), rate: share, low: share, high: share };

/** The rule for one entry of a test's `rates` in a JSON report. */
export const RATES = objectOf<Rates>({
  over: oneOf<Rates["over"]>({ values: true, generate: true }),
  limit: share,
  confidence: optional(share),
  combinations: listOf(
    objectOf<CombinationRate>({
      ...FIGURES,
      transforms: listOf(text),
      verdict: oneOf<Standing>({ within: true, above: true, undecided: true }),
      needs: optional(whole(0)),
      known: optional(onOrOff),
    }),
  ),
  floor: optional(objectOf<Rate>(FIGURES)),
});
