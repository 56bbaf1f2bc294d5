import type { TestDefinition } from "../../definition/definition.js";
import { MalformedTest } from "../../definition/errors.js";
import type { TestSettings } from "../../definition/settings/settings.js";

export const DEFAULT_CONFIDENCE = 0.99;
export const DEFAULT_RATE_RUNS = 1000;

/** The settings as `maxFailureRate` changes them. Throws `MalformedTest` if they contradict it. */
export function settingsForRates(
  { subject, block }: TestDefinition,
  settings: TestSettings,
): TestSettings {
  const { maxFailureRate, confidence, runs, duration } = settings;
  if (maxFailureRate === undefined) {
    if (confidence === undefined) return settings;
    throw refusal(
      '"confidence" says how sure a verdict on "maxFailureRate" must be, and this test has none. Add one, or remove "confidence".',
    );
  }
  if (maxFailureRate === 0 && subject.generate !== undefined) {
    throw refusal(
      'No number of generated inputs can show that a rate is 0. Give "maxFailureRate" a small share such as 0.01, or remove it to fail at the first broken case.',
    );
  }
  if (block?.sequences !== undefined) {
    throw refusal(
      '"sequences" differ from input to input, so they have no rate to hold to "maxFailureRate". Keep one of the two.',
    );
  }
  // Sequences that are meant for the whole run pass this test by.
  const { sequences: _, ...rest } = settings;
  const hasBudget = runs !== undefined || duration !== undefined;
  return { ...rest, ...(!hasBudget && { runs: DEFAULT_RATE_RUNS }) };
}

const refusal = (message: string): MalformedTest => new MalformedTest("bad settings", message);
