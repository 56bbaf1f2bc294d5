import { asList } from "../definition/settings.js";
import { plainFailure } from "../engine/outcome.js";
import { bundleAll } from "../loader/bundle.js";
import type { BrokenFile, Bundle } from "../loader/bundle.js";
import { compiles } from "../loader/compile.js";
import type { Host, RunOptions } from "./host.js";
import type { ListedFile } from "./selection.js";

/** Loads a file to learn its tests, unless it did not even bundle. */
export async function listFile(
  host: Host,
  bundle: Bundle | BrokenFile,
  options: RunOptions,
): Promise<ListedFile> {
  if (bundle.errors === undefined) {
    const listing = await host.load(bundle);
    if (listing.failure === undefined || !bundle.chunk.isShared || compiles(bundle.chunk))
      return { bundle, listing };
    // V8 refuses some code that esbuild lets by, such as a bad pattern. It may be another file's.
    const [alone] = await bundleAll([bundle.path], {
      cwd: options.cwd,
      imports: asList(options.settings.import),
    });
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
  return { bundle, listing: { failure } };
}
