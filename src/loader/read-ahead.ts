import { basename, resolve } from "node:path";
import { readPlainText } from "./decode.js";
import { prefixOf } from "./file-scope.js";
import type { Project } from "./plugin.js";

const SUFFIX = ".meta.ts";
/** The comment with which esbuild heads the code of a file that has the suffix. */
const HEADING = /^\/\/ (.*\.meta\.ts)$/gm;

/**
 * Reads the test files, and returns a pattern for the paths that the plugin must still load.
 * A test file that needs no change is left to esbuild, which saves a round trip.
 */
export function readAhead(paths: string[], { sources }: Project): RegExp {
  const others = new Set<string>();
  for (const path of paths.filter((it) => it.endsWith(SUFFIX))) {
    const text = readUnchanged(path);
    if (text !== undefined) sources.set(path, text);
    else others.add(basename(path).replace(/\W/gu, "."));
  }
  // esbuild's patterns have no "not", so this lists each way in which an ending can differ.
  const endings = Array.from(
    SUFFIX,
    (letter, at) => `[^${letter}]${SUFFIX.slice(at + 1).replaceAll(".", "[.]")}`,
  );
  return new RegExp(`(?:${[...endings, ...others].join("|")})$`);
}

/** The text of a file that the plugin would hand to esbuild as it is. */
function readUnchanged(path: string): string | undefined {
  try {
    const text = readPlainText(path);
    return text !== undefined && prefixOf(path, text) === "" ? text : undefined;
  } catch {
    // The plugin meets the same error, and reports it.
    return undefined;
  }
}

/** Whether esbuild took in a file that nobody checked, such as a test file outside this run. */
export function hasUnreadFile(code: string, { cwd, sources }: Project): boolean {
  return [...code.matchAll(HEADING)].some(([, file]) => !sources.has(resolve(cwd, file!)));
}
