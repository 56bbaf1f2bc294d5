import { asList } from "../definition/settings.js";
import type { RunSettings } from "../definition/settings.js";
import type { Failure } from "../engine/outcome.js";
import { countCases } from "../engine/plan/cursor.js";
import { exploration } from "../engine/run-test.js";
import { countInputs } from "../engine/size.js";
import type { TestRun } from "../engine/test-run.js";
import { bundleAll } from "../loader/bundle.js";
import { failureText } from "../reporters/failure-text.js";
import { NO_PAINT } from "../reporters/paint.js";
import { resultText } from "../reporters/result-text.js";
import { armWatchdog, awaitWatchdog } from "../runner/guards/watchdog.js";
import type { HostEvent } from "../runner/host.js";
import { listFile } from "../runner/list-file.js";
import { LocalHost } from "../runner/local-host.js";
import { select } from "../runner/selection.js";
import type { Entry, ListedFile } from "../runner/selection.js";
import { escapeControls } from "../values/escape.js";
import { countOf } from "../values/text.js";
import { ExitCode, finish } from "./ending.js";
import { findTestFiles, resolveOptions } from "./project.js";
import { print } from "./terminal.js";

/** `marble list`: loads the files, and calls no hook and no method of any test. */
export async function listCommand(targets: string[], flags: RunSettings): Promise<never> {
  const options = resolveOptions("run", flags);
  const { cwd, settings } = options;
  const bundles = await bundleAll(await findTestFiles(targets, options), {
    cwd,
    imports: asList(settings.import),
  });
  const host = new LocalHost(options, hear, exploration);
  const interrupt = (): never => finish(ExitCode.SIGINT);
  armWatchdog({
    interrupt,
    rescue: (reason) => (reason === "SIGINT" ? interrupt() : host.guards.abandon()),
  });
  awaitWatchdog();
  const files: ListedFile[] = [];
  for (const bundle of bundles) files.push(await listFile(host, bundle, options));

  const { entries } = select(files, settings);
  const total = { cases: 0, isExact: true, isValid: true };
  for (const entry of entries) {
    const { test } = entry;
    const plan = planOf(entry, host);
    let text: string;
    if (typeof plan === "string") text = plan;
    else if ("kind" in plan) {
      total.isValid = false;
      text = `${failureText(test, plan)}\n`;
    } else {
      const [each, inputs] = [countCases(plan.plan), countInputs(plan.subject, plan.settings)];
      total.cases += each * (inputs ?? 1);
      total.isExact &&= inputs !== undefined;
      const transforms = test.transforms.map((name) => `  ${escapeControls(name)}\n`).join("");
      text = `${sizeText(each, inputs)}${plan.plan.coverage ? `; ${plan.plan.coverage}` : ""}\n${transforms}`;
    }
    print("stdout", `${escapeControls(`${test.file}:${test.line} "${test.name}"`)}: ${text}`);
  }
  const cases = `${total.isExact ? "" : "at least "}${countOf(total.cases, "case")}`;
  print("stdout", `\n${countOf(entries.length, "test")}; ${cases}.\n`);
  finish(total.isValid ? ExitCode.Passed : ExitCode.Invalid);
}

/** A test that is ready to run, why it cannot, or the text of a skipped one. */
function planOf(entry: Entry, host: LocalHost): TestRun | Failure | string {
  const { result, test } = entry;
  if (result === undefined)
    return host.prepare(entry.bundle, { ...entry, name: test.name, duration: undefined });
  return result.failures[0] ?? resultText(result, NO_PAINT);
}

function sizeText(each: number, inputs: number | undefined): string {
  if (inputs === undefined) return `${countOf(each, "case")} for each input`;
  return `${countOf(each * inputs, "case")} (${countOf(inputs, "input")}, ${countOf(each, "combination")})`;
}

function hear(event: HostEvent): void {
  if (event.type === "output") print("stderr", event.text);
  if (event.type !== "stuck" && event.type !== "fault") return;
  const failure = event.type === "stuck" ? event.outcome.failures[0]! : event.failure;
  print(
    "stdout",
    `${escapeControls(event.file)}: ${failureText({ file: event.file, line: 1 }, failure)}`,
  );
  finish(ExitCode.Invalid);
}
