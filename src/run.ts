import { isAbsolute, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { checkSettings } from "./definition/define.js";
import type { TestDefinition } from "./definition/definition.js";
import { MalformedTest } from "./definition/errors.js";
import { hasTestMethod, readTest } from "./definition/finding/read-export.js";
import { settingsOfTest, type TestSettings } from "./definition/settings/settings.js";
import type { Environment, Replay } from "./engine/environment.js";
import { complete, plainExamination } from "./engine/examination.js";
import type { ObservedCase } from "./engine/observers/observer.js";
import { prepare } from "./engine/prepared-test.js";
import { OWN_FOLDER, shownPath } from "./loader/paths.js";
import { reportError } from "./report/error-report.js";
import { plainFailure, type ErrorReport, type Failure, type Outcome } from "./report/outcome.js";
import type { Rates } from "./report/rates.js";
import { failureText } from "./reporters/text/failure-text.js";
import { ratesText } from "./reporters/text/rates-text.js";
import { isObject } from "./values/inspect/reflect.js";
import { escapeControls } from "./values/print/escape.js";

/** What a test that passed did. */
export interface RunResult {
  /** Source inputs that ran. */
  inputs: number;
  /** Combinations that ran, over all inputs. */
  cases: number;
  /** Cases and inputs that `assume` discarded. */
  discarded: number;
  warnings: string[];
  /** What `maxFailureRate` measured. */
  rates?: Rates[];
  skipped: boolean;
}

/**
 * Runs one test (an object, an instance or a class) inside another test runner. It rejects with the
 * text that `marble run` would print. The test's own `marble` block overrides `settings`.
 */
export async function run(test: object, settings: TestSettings = {}): Promise<RunResult> {
  const place = describeError(new Error()).frames[0] ?? { file: "unknown", line: 1 };
  // Two runs of one object would share its `value`, so a later one waits for the earlier.
  const earlier = latestRuns.get(test);
  const start = (): Promise<RunResult> => runAlone(test, settings, place);
  const result = earlier === undefined ? start() : earlier.then(start, start);
  if (isObject(test)) latestRuns.set(test, result);
  return await result;
}

const latestRuns = new WeakMap<object, Promise<RunResult>>();

async function runAlone(
  given: object,
  settings: TestSettings,
  place: { file: string; line: number },
): Promise<RunResult> {
  const [test, other] = [given].flat(Infinity).filter(hasTestMethod);
  const found = test && readTest(test, (typeof test === "function" && test.name) || "test");
  const fail = (failures: Failure[], rates?: Rates[]): Error => {
    const details =
      failures.map((failure) => failureText(place, failure)).join("\n") + ratesText(rates);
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
  const { inputs, cases, discarded, warnings, failures, rates } = outcome;
  if (failures.length > 0) throw fail(failures, rates);
  for (const warning of warnings) console.warn(`Warning: ${escapeControls(warning)}`);
  return { inputs, cases, discarded, warnings, ...(rates && { rates }), skipped: false };
}

async function examine(definition: TestDefinition, given: TestSettings): Promise<Outcome> {
  const settings = settingsOfTest(given, definition.block, given);
  const environment: Environment = {
    identity: definition.name,
    seed: Math.floor(Math.random() * 2 ** 31),
    observers: settings.verbose ? [{ caseStarted: printCombination }] : [],
    describeError,
    describeReplay: ({ transforms, ...rest }: Replay) =>
      `run(test, ${JSON.stringify(transforms.length > 0 ? { transforms, ...rest } : rest)})`,
  };
  const examination = plainExamination(prepare(definition, settings, environment));
  if (settings.detectLeaks)
    examination.run.log.warn("`detectLeaks` works only under `marble run`.");
  await complete(examination);
  return examination.conclude();
}

function printCombination(current: ObservedCase): void {
  const names = current.appliedNames().map((name) => `  >> ${escapeControls(name)}`);
  console.log([">> Combination", ...names].join("\n"));
}

/** The other runner maps the stack to the sources, if anything does. */
function describeError(thrown: unknown): ErrorReport {
  return reportError(thrown, (frame) => {
    const path = frame.file.startsWith("file:") ? fileURLToPath(frame.file) : frame.file;
    if (!isAbsolute(path) || path.startsWith(OWN_FOLDER + sep)) return undefined;
    return { ...frame, file: shownPath(process.cwd(), path) };
  });
}
