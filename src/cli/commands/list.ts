import { findTestFiles, resolveOptions } from "../../config/options.js";
import type { RunSettings } from "../../definition/settings.js";
import { countCases, coverageOf } from "../../engine/combinations/strategies.js";
import { plainExamination } from "../../engine/examination.js";
import { countInputs } from "../../engine/inputs/given.js";
import type { PreparedTest } from "../../engine/prepared-test.js";
import type { Failure } from "../../report/outcome.js";
import { failureText } from "../../reporters/text/failure-text.js";
import { NO_PAINT } from "../../reporters/text/paint.js";
import { resultText } from "../../reporters/text/result-text.js";
import type { HostEvent } from "../../runner/hosts/host.js";
import { listFile } from "../../runner/hosts/list-file.js";
import { LocalHost } from "../../runner/hosts/local-host.js";
import { bundleSuite } from "../../runner/options.js";
import { select, type Entry, type ListedFile } from "../../runner/selection.js";
import { armWatchdog, awaitWatchdog } from "../../runner/watchdog/watchdog.js";
import { escapeControls } from "../../values/print/escape.js";
import { countOf } from "../../values/print/text.js";
import { ExitCode, finish } from "../ending.js";
import { print } from "../terminal.js";

/** `marble list`: loads the files, and calls no hook and no method of any test. */
export async function listCommand(targets: string[], flags: RunSettings): Promise<never> {
  const options = await resolveOptions("run", flags);
  const { settings } = options;
  const bundles = await bundleSuite(await findTestFiles(targets, options), options);
  const host = new LocalHost(options, hear, plainExamination);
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
      const each = countCases(plan.plan, plan.strategies);
      const inputs = countInputs(plan.definition.subject, plan.settings);
      const coverage = coverageOf(plan.strategies);
      total.cases += each * (inputs ?? 1);
      total.isExact &&= inputs !== undefined;
      const transforms = test.transforms.map((name) => `  ${escapeControls(name)}\n`).join("");
      text = `${sizeText(each, inputs)}${coverage ? `; ${coverage}` : ""}\n${transforms}`;
    }
    print("stdout", `${escapeControls(`${test.file}:${test.line} "${test.name}"`)}: ${text}`);
  }
  const cases = `${total.isExact ? "" : "at least "}${countOf(total.cases, "case")}`;
  print("stdout", `\n${countOf(entries.length, "test")}; ${cases}.\n`);
  finish(total.isValid ? ExitCode.Passed : ExitCode.Invalid);
}

/** A test that is ready to run, why it cannot, or the text of a skipped one. */
function planOf(entry: Entry, host: LocalHost): PreparedTest | Failure | string {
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
