import fc from "fast-check";
import { expect, test } from "vitest";
import type { TestSettings } from "../definition/settings/settings.js";
import { examine } from "./testing/examine.js";
import { predict } from "./testing/model.js";
import { NAMES, subjectOf } from "./testing/scenario.js";
import type { Scenario } from "./testing/scenario.js";

const rarely = <Value>(arbitrary: fc.Arbitrary<Value>) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, { arbitrary, weight: 1 });

const scenarios: fc.Arbitrary<Scenario> = fc.integer({ min: 1, max: 5 }).chain((count) => {
  const letters = NAMES.slice(0, count);
  const sets = fc.subarray(letters, { minLength: 1 });
  const inputs = fc.subarray(["x", "y", "z"], { minLength: 1 });
  const trigger = { set: fc.shuffledSubarray(letters, { minLength: 1 }), inputs };
  return fc.record({
    letters: fc.constant(letters),
    inputs,
    hooks: fc.subarray(["before", "after"]),
    asyncSteps: fc.subarray(["before", "transform", "execute", "check", "after"]),
    bugs: fc.array(
      fc.record({
        ...trigger,
        step: fc.constantFrom("relation", "execute", "check"),
        needsOrder: fc.constantFrom(false, false, true),
      }),
      { maxLength: 3 },
    ),
    discard: rarely(fc.record(trigger)),
    brokenBaseline: rarely(rarely(fc.constantFrom("x", "y", "z"))),
    exclusive: fc.array(sets, { maxLength: 2 }),
    known: rarely(sets),
    maxSize: rarely(fc.integer({ min: 1, max: 4 })),
    permute: fc.boolean(),
    allFailures: fc.boolean(),
  });
});

const runnable = scenarios.filter(({ known = [], exclusive }) =>
  exclusive.every((list) => list.filter((letter) => known.includes(letter)).length < 2),
);

async function observe(scenario: Scenario, concurrency = 1) {
  const named = (letters: string[]) => letters.map((letter) => `transform${letter}`);
  const { known, exclusive, maxSize, permute, allFailures } = scenario;
  const settings: TestSettings = {
    exclusive: exclusive.map(named),
    known: known ? [{ transforms: named(known), reason: "known" }] : [],
    maxSize,
    permute,
    allFailures,
    concurrency,
  };
  const calls: string[] = [];
  const { failures, cases } = await examine(subjectOf(scenario, calls), settings);
  const verdicts = failures.map(({ kind, transforms, source = "" }) =>
    `${kind} ${source.replaceAll('"', "")}${transforms.join("").replaceAll("transform", "")}`.trim(),
  );
  return { calls, verdicts, cases };
}

test("the engine makes exactly the calls of a brute-force model", async () => {
  await fc.assert(
    fc.asyncProperty(runnable, async (scenario) => {
      expect(await observe(scenario)).toEqual(predict(scenario));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("cases in flight report the failures of a serial run, and close every hook", async () => {
  await fc.assert(
    fc.asyncProperty(runnable, fc.integer({ min: 2, max: 9 }), async (scenario, concurrency) => {
      const { calls, verdicts } = await observe(scenario, concurrency);
      const serial = predict(scenario);
      expect(verdicts).toEqual(serial.verdicts);
      if (verdicts.length === 0) expect(calls.toSorted()).toEqual(serial.calls.toSorted());
      if (scenario.hooks.length < 2) return;
      const count = (hook: string) => calls.filter((call) => call.startsWith(hook)).length;
      expect(count("after")).toBe(count("before"));
    }),
    { seed: 2, numRuns: 150 },
  );
});
