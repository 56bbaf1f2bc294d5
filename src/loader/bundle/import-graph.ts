import { resolve } from "node:path";
import type { Metafile } from "esbuild";
import { realPathOf, shownPath } from "../paths.js";
import { VIRTUAL } from "./plugin.js";

/**
 * The modules that one test file can reach, and those of `--import`. A chunk holds more, namely
 * what its other files import. The names are esbuild's: relative paths, and those of made-up modules.
 */
export function reachedFrom(path: string, { inputs }: Metafile, cwd: string): Set<string> {
  const own = shownPath(cwd, path);
  const names = new Set([own in inputs ? own : shownPath(cwd, realPathOf(path))]);
  if (`${VIRTUAL}:set-up:!` in inputs) names.add(`${VIRTUAL}:set-up:!`);
  for (const name of names) {
    for (const imported of inputs[name]?.imports ?? []) names.add(imported.path);
  }
  return names;
}

/** The files among them. */
export function filesAmong(names: Set<string>, { inputs }: Metafile, cwd: string): string[] {
  const real = [...names].filter((name) => name in inputs && !name.startsWith(`${VIRTUAL}:`));
  // esbuild adds an import's attributes to the name.
  return real.map((name) => resolve(cwd, name.replace(/ with \{.*\}$/, "")));
}
