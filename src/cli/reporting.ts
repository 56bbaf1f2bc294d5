import { closeSync, mkdirSync, openSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { isLive, paintFor } from "../config/terminal.js";
import { UsageError } from "../definition/errors.js";
import { asList, type RunSettings } from "../definition/settings/settings.js";
import { didYouMean } from "../definition/spelling.js";
import type { Report } from "../report/report.js";
import type { OutputTarget } from "../reporters/text/held-output.js";
import { NO_PAINT } from "../reporters/text/paint.js";
import { TextReporter } from "../reporters/text/text.js";
import type { Listener, RunEvent } from "../runner/events.js";
import { writeFully } from "../runner/write-fully.js";
import { flush, print } from "./terminal.js";

const FORMATS = new Map<string, () => Promise<(report: Report) => string>>([
  ["json", async () => (await import("../reporters/json.js")).formatJson],
  ["junit", async () => (await import("../reporters/junit.js")).formatJunit],
  ["tap", async () => (await import("../reporters/tap.js")).formatTap],
  ["github", async () => (await import("../reporters/github.js")).formatGithub],
  ["html", async () => (await import("../reporters/html/html.js")).formatHtml],
  ["stryker", async () => (await import("../reporters/stryker.js")).formatStryker],
]);

const REPORTER_NAMES = ["text", ...FORMATS.keys(), "repro"];

export interface Destination {
  name: string;
  /** As the user wrote it. Missing for standard output. */
  file?: string;
}

/** Where none of them writes to standard output, the text report does. Throws `UsageError`. */
export function readDestinations({ reporter }: RunSettings): Destination[] {
  const destinations = [...new Set(asList(reporter))].map((text): Destination => {
    const [, name = "", file] = /^([^=]*)(?:=(.*))?$/s.exec(text)!;
    if (!REPORTER_NAMES.includes(name)) {
      const hint =
        didYouMean(name, REPORTER_NAMES) || ` The reporters are: ${REPORTER_NAMES.join(", ")}.`;
      throw new UsageError(`"${name}" is not a reporter.${hint}`);
    }
    if (name === "repro" && !file)
      throw new UsageError('The reporter "repro" needs a folder, as in --reporter repro=bugs.');
    if (file === "") throw new UsageError(`The reporter "${text}" needs a file name after the =.`);
    return file === undefined ? { name } : { name, file };
  });
  const paths = destinations.flatMap(({ file }) => (file === undefined ? [] : [resolve(file)]));
  const twice = destinations.find(
    ({ file }) => file && paths.indexOf(resolve(file)) !== paths.lastIndexOf(resolve(file)),
  );
  if (twice) throw new UsageError(`Two reporters write to ${twice.file}. Give each its own file.`);
  return paths.length === destinations.length ? [{ name: "text" }, ...destinations] : destinations;
}

/** Opens the files at once, so that a bad path fails early and an old report cannot pass for new. */
export async function openReporters(
  destinations: Destination[],
  settings: RunSettings,
  flags = settings,
): Promise<Listener<RunEvent>> {
  const formats = await Promise.all(destinations.map(async ({ name }) => FORMATS.get(name)?.()));
  const onScreen = destinations.filter(({ file }) => file === undefined).map(({ name }) => name);
  const hasMachineFormat = onScreen.some((name) => name !== "text");
  const testOutput: OutputTarget = (stream, text) =>
    print(hasMachineFormat ? "stderr" : stream, text);
  const isQuiet = settings.quiet === true;

  const listeners = destinations.flatMap(({ name, file }, at): Listener<RunEvent> | [] => {
    if (name === "repro") return [];
    const { write, close } = file === undefined ? SCREEN : openFile(file);
    const format = formats[at];
    const look =
      file === undefined
        ? { write: printText, flush, isLive: isLive(), paint: paintFor(settings), testOutput }
        : { flush() {}, isLive: false, paint: NO_PAINT };
    const text = format ? undefined : new TextReporter({ write, isQuiet, ...look });
    return (event) => {
      text?.listen(event);
      if (event.type !== "run-end") return;
      if (format) write(format(event.report));
      close();
    };
  });
  for (const write of await openOtherFiles(destinations, flags))
    listeners.push((event) => event.type === "run-end" && write(event.report));
  if (!onScreen.includes("text")) {
    listeners.push((event) => event.type === "output" && testOutput(event.stream, event.text));
  }
  return (event) => {
    for (const listener of listeners) listener(event);
  };
}

/** What is written besides the one stream of each reporter: repro files, and GitHub's job summary. */
async function openOtherFiles(
  destinations: Destination[],
  flags: RunSettings,
): Promise<((report: Report) => void)[]> {
  const writers: ((report: Report) => void)[] = [];
  for (const { file } of destinations.filter(({ name }) => name === "repro"))
    writers.push((await import("./repro/folder.js")).openReproFolder(file!, flags));
  const summaryFile = process.env.GITHUB_STEP_SUMMARY;
  if (summaryFile && destinations.some(({ name }) => name === "github")) {
    const { formatJobSummary } = await import("../reporters/job-summary.js");
    // Other commands of the step add to the same file.
    const { write, close } = openFile(summaryFile, "a");
    writers.push((report) => {
      write(formatJobSummary(report));
      close();
    });
  }
  return writers;
}

const IS_ON_GITHUB = process.env.GITHUB_ACTIONS !== undefined;

/** GitHub's runner obeys such lines in a log, and they could only come from a user's text. */
function printText(text: string): void {
  print("stdout", IS_ON_GITHUB ? text.replace(/^([^\S\n]*:)(?=:)|(##)(?=\[)/gm, "$1$2\\") : text);
}

interface Sink {
  write(this: void, text: string): void;
  close(this: void): void;
}

const SCREEN: Sink = { write: (text) => print("stdout", text), close: flush };

function openFile(file: string, mode = "w"): Sink {
  const refuse = (error: unknown): UsageError =>
    new UsageError(
      `Cannot write the report ${file} (${(error as NodeJS.ErrnoException).code}). Choose a file that can be written.`,
    );
  let descriptor: number;
  let problem: unknown;
  try {
    mkdirSync(dirname(file), { recursive: true });
    descriptor = openSync(file, mode);
  } catch (error) {
    throw refuse(error);
  }
  return {
    write(text) {
      try {
        writeFully(descriptor, text);
      } catch (error) {
        // A full disk must not look like a fault of the test that is running.
        problem ??= error;
      }
    },
    close() {
      closeSync(descriptor);
      if (problem !== undefined) throw refuse(problem);
    },
  };
}
