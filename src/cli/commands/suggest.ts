import { lstatSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname, resolve } from "node:path";
import { resolveOptions } from "../../config/options.js";
import { isLive, paintFor } from "../../config/terminal.js";
import { UsageError } from "../../definition/errors.js";
import type { RunSettings } from "../../definition/settings/settings.js";
import { MutantsProgress } from "../../reporters/text/mutants/mutants-progress.js";
import { suggestionText } from "../../suggest/report-text.js";
import { suggest } from "../../suggest/suggest.js";
import { ExitCode, finish } from "../ending.js";
import { print } from "../terminal.js";

/** What a project may set for its runs, and does not mean for a draft. */
const FOR_RUNS_ONLY = new Set(
  "filter shard transforms bail verbose typecheck strict duration".split(" "),
);

/** `marble suggest`. The draft runs only in jobs. */
export async function suggestCommand(file: string, flags: RunSettings): Promise<never> {
  const options = await resolveOptions("suggest", flags);
  const { write } = flags;
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw new UsageError(
      `There is no file "${file}". Give a file that exports an input and \`execute\`.`,
    );
  }
  if (write !== undefined) checkTarget(write, file);
  const interrupt = new AbortController();
  const { signal } = interrupt;
  for (const name of ["SIGINT", "SIGTERM"]) process.on(name, () => interrupt.abort(name));

  const progress = new MutantsProgress((text) => print("stderr", text), isLive());
  const shared = Object.entries(options.settings).filter(([key]) => !FOR_RUNS_ONLY.has(key));
  const settings: RunSettings = { ...Object.fromEntries(shared), ...flags };
  const work = {
    path: resolve(file),
    options: { ...options, settings, showsProgress: false },
    signal,
  };
  const suggestion = await suggest(work, write && resolve(write), (phase, share) =>
    progress.show(phase, share, 1),
  ).finally(progress.end);
  if (signal.aborted) finish(ExitCode[signal.reason as "SIGINT" | "SIGTERM"]);

  const { drafts, text, failed } = suggestion;
  const isInvalid = drafts.some(({ result }) => result.status === "invalid");
  const written = text === undefined || isInvalid ? undefined : write;
  if (written !== undefined) create(written, text!);
  print("stdout", suggestionText(suggestion, { asked: write, written }, paintFor(settings)));
  if (isInvalid) finish(ExitCode.Invalid);
  const hasHeld = drafts.some(({ ranked }) => ranked.length > 0);
  finish(hasHeld && failed.length === 0 ? ExitCode.Passed : ExitCode.Failed);
}

const exists = (file: string): UsageError =>
  new UsageError(`${file} exists, and Marble does not overwrite it. Give --write another name.`);

function checkTarget(target: string, draft: string): void {
  if (lstatSync(target, { throwIfNoEntry: false })) throw exists(target);
  const language = (file: string): string => extname(file).replace(/^\.[cm]?/, "");
  if (language(target) === language(draft)) return;
  throw new UsageError(
    `${target} would hold the code of ${draft}, so give it a name that ends in .meta${extname(draft)}.`,
  );
}

function create(file: string, text: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: "wx" });
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === "EEXIST" && syscall === "open") throw exists(file);
    throw new UsageError(`Cannot write ${file} (${code}). Choose a file that can be written.`);
  }
}
