import { toMilliseconds } from "../../definition/settings/settings.js";
import { now } from "../scheduler/clock.js";
import type { CaseRunner } from "../subject/case-runner.js";
import { runsOf } from "./generated.js";
import type { InputSource } from "./input.js";

/**
 * Under `runs` or `duration`, a test with no `generate` takes its given inputs in turn again, with
 * fresh draws, if it has been seen to draw at all.
 */
export function withRepeats(given: InputSource, runner: CaseRunner): InputSource {
  const { settings } = runner.test;
  const { runs, duration, sequences, maxFailureRate } = settings;
  // A rate over given values is exact for that data set, so each counts once.
  const isWanted = (runs ?? duration) !== undefined && maxFailureRate === undefined;
  if (!isWanted || runner.subject.generate !== undefined) return given;

  const endsAt = now() + toMilliseconds(duration ?? Infinity);
  const values: unknown[] = [];
  let isRepeating = false;
  let count = 0;
  return {
    *next() {
      const input = isRepeating ? undefined : yield* given.next();
      const index = count++;
      if (input !== undefined) {
        if (index < runsOf(settings)) values.push(input.value);
        return input;
      }
      isRepeating = true;
      const draws = runner.hasDrawn || sequences !== undefined;
      if (!draws || index >= runsOf(settings) || now() >= endsAt) return undefined;
      // Like a generated input, it needs the seed to be found again, and is saved if it fails.
      return { origin: "generated", index, value: values[index % values.length] };
    },
    close: () => given.close?.(),
  };
}
