import { findTestFiles, resolveOptions } from "../../config/options.js";
import type { RunSettings } from "../../definition/settings/settings.js";
import { plainExamination } from "../../engine/examination.js";
import type { Bundle } from "../../loader/bundle/bundle.js";
import { failureText } from "../../reporters/text/failure-text.js";
import { NO_PAINT } from "../../reporters/text/paint.js";
import { resultText } from "../../reporters/text/result-text.js";
import type { HostEvent, TestSize } from "../../runner/hosts/host.js";
import { isolated, type MakeHost } from "../../runner/hosts/isolating-host.js";
import { listFile } from "../../runner/hosts/list-file.js";
import { LocalHost } from "../../runner/hosts/local-host.js";
import { bundleSuite } from "../../runner/options.js";
import { select, type ListedFile } from "../../runner/selection.js";
import { armWatchdog, awaitWatchdog } from "../../runner/watchdog/watchdog.js";
import { escapeControls } from "../../values/print/escape.js";
import { countOf } from "../../values/print/text.js";
import { ExitCode, finish } from "../ending.js";
import { print } from "../terminal.js";

/** `marble list`: loads the files, and calls no hook and no method of any test. */
export async function listCommand(targets: string[], flags: RunSettings): Promise<never> {
  const options = await resolveOptions("run", flags);
  const { settings } = options;
  const paths = await findTestFiles(targets, options);
  const bundles = await bundleSuite(paths, options);
  let local: LocalHost | undefined;
  const makeLocal: MakeHost = (emit) => (local = new LocalHost(options, emit, plainExamination));
  // These come first, or the host would take them for listeners that a test file has added.
  process.on("SIGTERM", () => finish(ExitCode.SIGTERM));
  process.on("exit", () => host.kill?.());
  const host = isolated(makeLocal, options, paths)(hear);
  const interrupt = (): never => finish(ExitCode.SIGINT);
  armWatchdog({
    interrupt,
    rescue: (reason) => (reason === "stuck" ? local!.guards.abandon() : finish(ExitCode[reason])),
  });
  awaitWatchdog();
  const files: ListedFile[] = [];
  const sizes = new Map<string, TestSize[]>();
  for (const bundle of bundles) {
    const file = await listFile(host, bundle, options);
    files.push(file);
    if (!file.listing.failure) sizes.set(bundle.file, await host.measure(file.bundle as Bundle));
  }

  const { entries } = select(files, settings);
  const total = { cases: 0, isExact: true, isValid: true };
  for (const entry of entries) {
    const { test, result, index } = entry;
    const plan = result
      ? (result.failures[0] ?? resultText(result, NO_PAINT))
      : sizes.get(test.file)![index]!;
    let text: string;
    if (typeof plan === "string") text = plan;
    else if ("kind" in plan) {
      total.isValid = false;
      text = `${failureText(test, plan)}\n`;
    } else {
      const { casesEach: each, inputs, coverage } = plan;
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
