import { asksForGuidance } from "../../definition/settings/settings.js";
import type { BrokenFile, Bundle } from "../../loader/bundle/bundle.js";
import { compiles } from "../../loader/evaluate/compile.js";
import { hintsFor } from "../../loader/load-hints.js";
import { plainFailure, type Failure } from "../../report/outcome.js";
import { bundleSuite, type RunOptions } from "../options.js";
import type { ListedFile } from "../selection.js";
import type { Host, Listing } from "./host.js";

/** Loads a file to learn its tests, unless it did not even bundle. */
export async function listFile(
  host: Host,
  bundle: Bundle | BrokenFile,
  options: RunOptions,
): Promise<ListedFile> {
  if (bundle.errors === undefined) {
    const listing = await host.load(bundle);
    if (lacksCounters(bundle, listing, options)) {
      const [settings, flags] = [options.settings, options.flags].map((it) => ({
        ...it,
        guided: true,
      }));
      const guided = { ...options, settings: settings!, flags: flags! };
      const [counted] = await bundleSuite([bundle.path], guided);
      return listFile(host, counted!, guided);
    }
    if (listing.failure === undefined) return { bundle, listing };
    if (!bundle.chunk.isShared || compiles(bundle.chunk))
      return withHints(bundle, listing.failure, options);
    // V8 refuses some code that esbuild lets by, such as a bad pattern. It may be another file's.
    const [alone] = await bundleSuite([bundle.path], options);
    return listFile(host, alone!, options);
  }
  const [error, ...others] = bundle.errors;
  const rest = others.map(({ text, frames: [at] }) =>
    at ? `${at.file}:${at.line}:${at.column}: ${text}` : text,
  );
  const message =
    rest.length === 0
      ? "It cannot be bundled."
      : `It cannot be bundled. Besides the error below:\n${rest.join("\n")}`;
  const failure = { ...plainFailure("invalid", "the file does not load", message), error: error! };
  return withHints(bundle, failure, options);
}

function withHints(bundle: Bundle | BrokenFile, failure: Failure, options: RunOptions): ListedFile {
  const file = { path: bundle.path, hasRun: bundle.errors === undefined };
  const settings = bundle.settings ?? options.settings;
  const hints = failure.error ? hintsFor(failure.error, file, settings, options.cwd) : [];
  const message = [failure.message, ...hints].join("\n");
  return { bundle, listing: { failure: { ...failure, message } } };
}

/** Only once a file is loaded is it known that a test's own block asks for guidance. */
function lacksCounters(
  bundle: Bundle,
  listing: Listing,
  { command, settings }: RunOptions,
): boolean {
  if (
    listing.failure !== undefined ||
    command !== "run" ||
    asksForGuidance(bundle.settings ?? settings)
  )
    return false;
  return listing.tests.some((test) => test.isGuided);
}
