// node fast-check.js BUG SEEDS [MILLISECONDS]: prints the time to the bug for each seed that finds it.
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";

const [path, seeds, limit] = process.argv.slice(2);
const { bug } = await import(pathToFileURL(path).href);
const { kind, execute, tolerance } = bug;
const transforms = Object.values(bug.transforms);
// fast-check has no transforms, so the property draws the ones to apply.
const applied =
  kind === "sequence"
    ? fc.array(fc.constantFrom(...transforms), { minLength: 1, maxLength: 4 })
    : fc.constant(transforms);
const property = fc.property(bug.arbitrary(fc), applied, (value, steps) => {
  const baseline = execute(value);
  const output = execute(steps.reduce((input, step) => step(input), value));
  if (tolerance !== undefined) return Math.abs(baseline - output) <= tolerance;
  return baseline === output || isDeepStrictEqual(baseline, output);
});

const budget = limit && { numRuns: 2 ** 31, interruptAfterTimeLimit: Number(limit) };
for (let seed = 1; seed <= Number(seeds); seed++) {
  const startedAt = performance.now();
  const { counterexample } = fc.check(property, { seed, endOnFailure: true, ...budget });
  if (counterexample !== null) console.log(performance.now() - startedAt);
}
