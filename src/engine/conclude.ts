import { plainFailure, type Outcome } from "../report/outcome.js";
import type { Plan } from "./combinations/plan.js";
import { coverageOf } from "./combinations/strategies.js";
import { describe } from "./failure/describe.js";
import type { RunStats } from "./observers/run-stats.js";
import type { TestRun } from "./test-run.js";
import type { Verdict } from "./verdicts/verdict.js";

const LOOSEN = "Loosen `assume`, or give inputs that meet it.";

/** The outcome of a test as plain data, from what it has seen so far. */
export function conclude({ test, runner, stats, log }: TestRun, verdicts: Verdict[]): Outcome {
  const { inputs, cases, discardedCases, discardedInputs } = stats;
  const failures = log.counterexamples.map((it) => describe(runner, it));
  const warnings = [...log.warnings];
  // Only a test that ran to its end shows that something never happened.
  if (failures.length === 0 && cases === discardedCases && stats.mutedInputs === 0) {
    const message = `\`assume\` discarded every case, so nothing was tested. ${LOOSEN}`;
    failures.push(plainFailure("discarded", "every case was discarded", message));
  }
  if (failures.length === 0 && cases > 0) {
    warnings.push(...runner.observers.warnings(), ...warningsOfDiscards(stats, test.plan));
  }
  const coverage = coverageOf(test.strategies);
  const gaps = discardedCases > 0 ? `; ${discardedCases} discarded cases may leave gaps` : "";
  const outcome: Outcome = {
    inputs,
    cases,
    discarded: discardedCases + discardedInputs,
    failures,
    warnings,
    known: [],
    ...(coverage !== undefined && { coverage: coverage + gaps }),
    grid: stats.grid(),
  };
  for (const verdict of verdicts) verdict.conclude?.(outcome);
  if (failures.length === 0 && test.settings.strict) {
    failures.push(...warnings.splice(0).map((text) => plainFailure("warning", "strict", text)));
  }
  return outcome;
}

function warningsOfDiscards(stats: RunStats, plan: Plan): string[] {
  const { cases, inputs, discardedCases, discardedInputs, unjudged } = stats;
  const warnings: string[] = [];
  if ((1 - discardedInputs / inputs) * (1 - discardedCases / cases) < 0.5) {
    const counts = [
      discardedCases > 0 && `${discardedCases} of ${cases} cases`,
      discardedInputs > 0 && `${discardedInputs} of ${inputs} inputs`,
    ];
    warnings.push(`Most cases were discarded: ${counts.filter(Boolean).join(" and ")}. ${LOOSEN}`);
  }
  for (const name of plan.chosen === undefined ? plan.namesOf([...unjudged]) : []) {
    warnings.push(`Every case with ${name} was discarded, so it was never tested. ${LOOSEN}`);
  }
  return warnings;
}
