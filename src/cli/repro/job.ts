// The entry point of the process that `reproduce` starts. It reads a request from standard input.

import { readFileSync } from "node:fs";
import { findTestFiles, resolveOptions } from "../../config/options.js";
import { UsageError } from "../../definition/errors.js";
import { findSettingsProblem, RUN_RULES } from "../../definition/settings/settings-rules.js";
import type { Report } from "../../report/report.js";
import type { ReproRequest } from "../../reporters/repro/request.js";
import { failureText } from "../../reporters/text/failure-text.js";
import { cutShortText } from "../../reporters/text/summary.js";
import { runSuite } from "../../runner/run-suite.js";
import { startWatchdog } from "../../runner/watchdog/watchdog.js";
import { writeFully } from "../../runner/write-fully.js";
import { decodeValue } from "../../values/tagged/decode.js";
import { ExitCode, explain, finish } from "../ending.js";
import { print } from "../terminal.js";
import { reproExamination } from "./examination.js";

/** The descriptor on which `reproduce` reads what went wrong. */
const ANSWER = 3;

async function serve(request: ReproRequest): Promise<void> {
  const { file, test, settings = {} } = request;
  const problem = findSettingsProblem(settings, RUN_RULES);
  if (problem !== undefined) throw new UsageError(problem);
  const options = await resolveOptions("run", { ...settings, jobs: 1 });
  const narrowed = { filter: test, shard: undefined, bail: false, typecheck: false };
  Object.assign(options.settings, narrowed, { passWithNoTests: false });
  await runSuite({
    options,
    paths: await findTestFiles([file], options),
    examineHere: async () => (prepared) => reproExamination(prepared, request),
    listener(event) {
      if (event.type === "output") print("stderr", event.text);
      if (event.type === "run-end") answer(problemsIn(event.report, request));
    },
  });
}

/** A test that did not run is a problem too, since green must mean that the bug is gone. */
function problemsIn({ tests, cutShort }: Report, { file, test: name }: ReproRequest): string[] {
  const problems = tests
    .filter((it) => name === undefined || it.name === name || it.name === it.file)
    .map((it) =>
      it.status === "skipped" && name !== undefined
        ? [`The test "${name}" is skipped, so the failure could not be tried.`]
        : it.failures.map((failure) => failureText(it, failure)),
    );
  if (cutShort !== null) problems.push([cutShortText(cutShort)]);
  return problems.length > 0 ? problems.flat() : [`${file} has no test named "${name}".`];
}

function answer(problems: string[]): never {
  writeFully(ANSWER, problems.join("\n"));
  finish(problems.length === 0 ? ExitCode.Passed : ExitCode.Failed);
}

startWatchdog();
// Should the event loop ever run dry, that is not a pass.
process.exitCode = ExitCode.Invalid;
const request = decodeValue(JSON.parse(readFileSync(0, "utf8"))) as ReproRequest;
serve(request).catch((error: unknown) => answer([explain(error)]));
