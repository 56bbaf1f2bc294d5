import { define } from "../../definition/define.js";
import type { TestSettings } from "../../definition/settings/settings.js";
import type { Environment } from "../environment.js";
import { reportError } from "../../report/error-report.js";
import type { Outcome } from "../../report/outcome.js";
import { complete, plainExamination } from "../examination.js";
import { prepare } from "../prepared-test.js";

/** Runs a test object, or a class, in this process. */
export async function examine(
  test: object,
  settings: TestSettings = {},
  environment: Partial<Environment> = {},
): Promise<Outcome> {
  const construct = typeof test === "function" ? () => new (test as new () => object)() : undefined;
  const prepared = prepare(define(construct?.() ?? test, "test", construct), settings, {
    identity: "test",
    seed: 1,
    describeError: (error) => reportError(error, (frame) => frame),
    describeReplay: (replay) => JSON.stringify(replay),
    ...environment,
  });
  const examination = plainExamination(prepared);
  await complete(examination);
  return examination.conclude();
}
