import { isAbsolute, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { checkSettings } from "./definition/define.js";
import type { TestDefinition } from "./definition/definition.js";
import { MalformedTest } from "./definition/errors.js";
import { readExport } from "./definition/read-export.js";
import { settingsOfTest } from "./definition/settings.js";
import type { TestSettings } from "./definition/settings.js";
import type { Environment, Replay } from "./engine/environment.js";
import { reportError } from "./engine/error-report.js";
import { plainFailure } from "./engine/outcome.js";
import type { ErrorReport, Failure, Outcome } from "./engine/outcome.js";
import { complete, exploration } from "./engine/run-test.js";
import { TestRun } from "./engine/test-run.js";
import { OWN_FOLDER, shownPath } from "./loader/paths.js";
import { failureText } from "./reporters/failure-text.js";
import { escapeControls } from "./values/escape.js";

/** What a test that passed did. */
export interface RunResult {
  /** Source inputs that ran. */
  inputs: number;
  /** Combinations that ran, over all inputs. */
  cases: number;
  /** Cases and inputs that `assume` discarded. */
  discarded: number;
  warnings: string[];
  skipped: boolean;
}

/**
 * Runs one test (an object, an instance or a class) inside another test runner. It rejects with the
 * text that `marble run` would print. The test's own `marble` block overrides `settings`.
 */
export async function run(test: object, settings: TestSettings = {}): Promise<RunResult> {
  const place = describeError(new Error()).frames[0] ?? { file: "unknown", line: 1 };
  const [found, other] = readExport(test, (typeof test === "function" && test.name) || "test");
  const fail = (failures: Failure[]): Error => {
    const details = failures.map((failure) => failureText(place, failure)).join("\n");
    const error = new Error(`Test "${escapeControls(found?.name ?? "test")}"... ${details}`);
    Error.captureStackTrace(error, run);
    return error;
  };
  let outcome: Outcome;
  try {
    if (found === undefined || other !== undefined) {
      throw new MalformedTest(
        "not one test",
        "`run` takes one object or class that has `execute`, `check` and a `transform…` method.",
      );
    }
    if (found.definition === undefined) throw found.problem;
    checkSettings(settings, found.definition.transforms);
    if (found.definition.skip)
      return { inputs: 0, cases: 0, discarded: 0, warnings: [], skipped: true };
    outcome = await examine(found.definition, settings);
  } catch (error) {
    if (!(error instanceof MalformedTest)) throw error;
    throw fail([plainFailure("invalid", error.reason, error.message)]);
  }
  const { inputs, cases, discarded, warnings, failures } = outcome;
  if (failures.length > 0) throw fail(failures);
  for (const warning of warnings) console.warn(`Warning: ${escapeControls(warning)}`);
  return { inputs, cases, discarded, warnings, skipped: false };
}

async function examine(definition: TestDefinition, given: TestSettings): Promise<Outcome> {
  const settings = settingsOfTest(given, definition.block, given);
  const environment: Environment = {
    identity: definition.name,
    seed: Math.floor(Math.random() * 2 ** 31),
    onCombination: settings.verbose ? printCombination : undefined,
    describeError,
    describeReplay: ({ transforms, ...rest }: Replay) =>
      `run(test, ${JSON.stringify(transforms.length > 0 ? { transforms, ...rest } : rest)})`,
  };
  const testRun = new TestRun(definition, settings, environment);
  if (settings.detectLeaks) testRun.warn("`detectLeaks` works only under `marble run`.");
  const examination = exploration(testRun);
  await complete(testRun, examination.task);
  return examination.conclude();
}

function printCombination(transforms: string[]): void {
  console.log(
    [">> Combination", ...transforms.map((name) => `  >> ${escapeControls(name)}`)].join("\n"),
  );
}

/** The other runner maps the stack to the sources, if anything does. */
function describeError(thrown: unknown): ErrorReport {
  return reportError(thrown, (frame) => {
    const path = frame.file.startsWith("file:") ? fileURLToPath(frame.file) : frame.file;
    if (!isAbsolute(path) || path.startsWith(OWN_FOLDER + sep)) return undefined;
    return { ...frame, file: shownPath(process.cwd(), path) };
  });
}
