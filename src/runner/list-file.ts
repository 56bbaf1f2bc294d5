import { plainFailure } from "../engine/outcome.js";
import type { BrokenFile, Bundle } from "../loader/bundle.js";
import type { Host } from "./host.js";
import type { ListedFile } from "./selection.js";

/** Loads a file to learn its tests, unless it did not even bundle. */
export async function listFile(host: Host, bundle: Bundle | BrokenFile): Promise<ListedFile> {
  if (bundle.errors === undefined) return { bundle, listing: await host.load(bundle) };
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
