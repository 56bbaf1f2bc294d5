import { settingsOfTest, type RunSettings } from "../../definition/settings/settings.js";
import { countCases, coverageOf } from "../../engine/combinations/strategies.js";
import { countInputs } from "../../engine/inputs/given.js";
import { isGuidedTest } from "../../engine/inputs/search.js";
import type { PreparedTest } from "../../engine/prepared-test.js";
import type { FileContents } from "../../loader/evaluate/read-tests.js";
import type { Failure } from "../../report/outcome.js";
import type { RunOptions } from "../options.js";
import { describeStep } from "./file-step.js";
import type { ListedTest, TestSize } from "./host.js";

/** What selection needs to know of a test, as plain data. */
export function listTest(
  { name, line, definition, problem }: FileContents["tests"][number],
  settings: RunSettings,
  { cwd, flags }: RunOptions,
): ListedTest {
  if (definition === undefined) {
    const blank = { transforms: [], skip: false, only: false, sharesDuration: false };
    return { name, line, ...blank, problem: describeProblem(problem, cwd) };
  }
  const { transforms, skip, only, subject, block } = definition;
  const sharesDuration =
    subject.generate !== undefined && (block?.runs ?? block?.duration) === undefined;
  const isGuided = !skip && isGuidedTest(definition, settingsOfTest(settings, block, flags));
  const names = transforms.map((it) => it.name);
  return { name, line, transforms: names, skip, only, sharesDuration, isGuided };
}

export function sizeOfTest({ definition, settings, plan, strategies }: PreparedTest): TestSize {
  return {
    casesEach: countCases(plan, strategies),
    inputs: countInputs(definition.subject, settings),
    coverage: coverageOf(strategies),
  };
}

/** Why a test cannot be read or planned. */
export function describeProblem(error: unknown, cwd: string): Failure {
  const raw = { kind: "threw", error, step: "loading", combination: [] } as const;
  const failure = describeStep(raw, "loading", cwd);
  if (failure.error === undefined) return failure;
  const message = "Its constructor or a getter threw. Marble constructs a class with no arguments.";
  return { ...failure, reason: "the test cannot be read", message };
}
