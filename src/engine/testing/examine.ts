import { define } from "../../definition/define.js";
import type { TestSettings } from "../../definition/settings.js";
import type { Environment } from "../environment.js";
import { reportError } from "../error-report.js";
import type { Outcome } from "../outcome.js";
import { complete, exploration } from "../run-test.js";
import { TestRun } from "../test-run.js";

/** Runs a test object, or a class, in this process. */
export async function examine(
  test: object,
  settings: TestSettings = {},
  environment: Partial<Environment> = {},
): Promise<Outcome> {
  const construct = typeof test === "function" ? () => new (test as new () => object)() : undefined;
  const run = new TestRun(define(construct?.() ?? test, "test", construct), settings, {
    identity: "test",
    seed: 1,
    describeError: (error) => reportError(error, (frame) => frame),
    describeReplay: (replay) => JSON.stringify(replay),
    ...environment,
  });
  const examination = exploration(run);
  await complete(run, examination.task);
  return examination.conclude();
}
