import type { Breach } from "./breach.js";
import { describe } from "./describe.js";
import { save } from "./investigate.js";
import { plainFailure } from "./outcome.js";
import type { Failure, Outcome } from "./outcome.js";
import { containsAll } from "./plan/subsets.js";
import type { TestRun } from "./test-run.js";

/** The outcome of a run, from what it has seen so far. */
export function conclude(run: TestRun): Outcome {
  const { tally, plan, warnings } = run;
  const findings = run.findings.filter(({ breach }, at, all) => {
    // A set that failed on one input is not minimal if a part of it fails on a later one.
    const { combination } = breach;
    return !all.slice(at + 1).some(({ breach: { combination: part } }) => {
      return part.length > 0 && part.length < combination.length && containsAll(combination, part);
    });
  });
  for (const finding of findings) save(run, finding);
  if (findings.some(({ breach }) => isUnseeded(breach))) {
    run.warn(
      "`generate` drew nothing from `random`, so Marble can neither shrink its inputs nor make them again from a seed. Use `generate({ random })`.",
    );
  }
  const failures = findings.map((finding) => describe(run, finding));
  // Only a run that went to its end shows that something never happened.
  if (failures.length === 0) failures.push(...judgeEmptiness(run));
  if (failures.length === 0) failures.push(...judgeKnown(run));
  if (failures.length === 0 && run.settings.strict) {
    failures.push(...warnings.splice(0).map((text) => plainFailure("warning", "strict", text)));
  }
  const discarded = tally.discardedCases + tally.discardedInputs;
  const gaps =
    tally.discardedCases > 0 ? `; ${tally.discardedCases} discarded cases may leave gaps` : "";
  return {
    inputs: tally.inputs,
    cases: tally.cases,
    discarded,
    failures,
    warnings,
    known: [...run.stillFailing].map(({ set, reason }) => ({
      transforms: run.namesOf(set),
      reason,
    })),
    ...(plan.coverage !== undefined && { coverage: plan.coverage + gaps }),
    grid: tally.grid(),
  };
}

function isUnseeded({ input, round }: Breach): boolean {
  return input?.origin === "generated" && round !== undefined && !input.tape && !input.arbitrary;
}

/** Looks for a test that passed because it tested nothing. */
function judgeEmptiness(run: TestRun): Failure[] {
  const { cases, inputs, discardedCases, discardedInputs, unjudged } = run.tally;
  if (run.tally.generatedNothing) {
    const message = "`generate` must return the input. Is a `return` missing?";
    return [plainFailure("invalid", "generate returned nothing", message)];
  }
  const loosen = "Loosen `assume`, or give inputs that meet it.";
  if (cases === discardedCases) {
    const message = `\`assume\` discarded every case, so nothing was tested. ${loosen}`;
    return [plainFailure("discarded", "every case was discarded", message)];
  }
  for (const { name, fix } of run.effects.idle()) {
    run.warn(`${name} never changed the value or any field. ${fix}`);
  }
  // A `check` that takes no outputs looks elsewhere, and so does not need any.
  if (!run.tally.hasOutput && run.subject.check.length >= 2) {
    run.warn(
      "`execute` only ever returned undefined, so `check` had nothing to compare. Is a `return` missing?",
    );
  }
  if (run.tally.isAliased) {
    run.warn(
      "`execute` returned the same object twice, and it cannot be copied, so `check` compared it with itself. Return plain data.",
    );
  }
  const kept = (1 - discardedInputs / inputs) * (1 - discardedCases / cases);
  if (kept < 0.5) {
    const counts = [
      discardedCases > 0 && `${discardedCases} of ${cases} cases`,
      discardedInputs > 0 && `${discardedInputs} of ${inputs} inputs`,
    ];
    run.warn(`Most cases were discarded: ${counts.filter(Boolean).join(" and ")}. ${loosen}`);
  }
  if (run.plan.chosen === undefined) {
    for (const name of run.namesOf([...unjudged])) {
      run.warn(`Every case with ${name} was discarded, so it was never tested. ${loosen}`);
    }
  }
  return [];
}

/** Looks for known failures that no longer fail. */
function judgeKnown(run: TestRun): Failure[] {
  const { plan, stillFailing } = run;
  return plan.known.flatMap((known) => {
    if (stillFailing.has(plan.knownAs(known.set)!)) return [];
    const entry = `The known failure of ${run.namesOf(known.set).join(" + ")} (${known.reason})`;
    const obstacle = plan.obstacleIn(known.set);
    if (obstacle !== undefined) {
      run.warn(`${entry} is muted by that of ${run.namesOf(obstacle).join(" + ")}. Remove it.`);
      return [];
    }
    if (run.subject.generate !== undefined) {
      run.warn(`${entry} did not fail on these inputs. If it is fixed, remove it from \`known\`.`);
      return [];
    }
    const message = `${entry} no longer fails. Remove it from \`known\`.`;
    return [plainFailure("fixed", "a known failure no longer fails", message)];
  });
}
