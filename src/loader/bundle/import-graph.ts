import { resolve } from "node:path";
import type { Metafile } from "esbuild";
import { memoize } from "../memoize.js";
import { realPathOf, shownPath } from "../paths.js";
import { VIRTUAL, VITE } from "./build.js";

const SET_UP = `${VIRTUAL}:set-up:!`;

/** What imports what in a build. The names are esbuild's: relative paths, and those of made-up modules. */
export class ImportGraph {
  constructor(
    private readonly metafile: Metafile,
    private readonly cwd: string,
  ) {}

  /** A test file, and what it and `--import` can reach, nearest first. Its chunk holds more. */
  reachedFrom(path: string): string[] {
    const { inputs } = this.metafile;
    const own = shownPath(this.cwd, path);
    const names = new Set([own in inputs ? own : shownPath(this.cwd, realPathOf(path))]);
    if (SET_UP in inputs) names.add(SET_UP);
    for (const name of names) {
      for (const imported of inputs[name]?.imports ?? []) names.add(imported.path);
    }
    return [...names];
  }

  filesAmong(names: string[]): string[] {
    return names.map(this.fileOf).filter((path) => path !== undefined);
  }

  private readonly fileOf = memoize((name: string): string | undefined => {
    const isMadeUp = name.startsWith(`${VIRTUAL}:`) || name.startsWith(`${VITE}:`);
    if (isMadeUp || !(name in this.metafile.inputs)) return undefined;
    // esbuild adds an import's suffix and attributes to the name.
    return resolve(this.cwd, name.replace(/(?:\?\w[^/]*)?(?: with \{.*\})?$/, ""));
  });
}
