import { statSync } from "node:fs";
import { resolve } from "node:path";
import { UsageError } from "../definition/errors.js";
import { asList } from "../definition/settings/settings.js";
import { realPathOf, shownPath } from "../loader/paths.js";
import type { RunOptions } from "../runner/options.js";
import type { Targets } from "./plant.js";
import fastGlob from "fast-glob";

const TEST_OR_PACKAGE = /\.meta\.\w+$|(?:^|\/)node_modules\//i;

/** The project's own modules, as `mutate` narrows them. Throws `UsageError`. */
export function targetsOf(testFiles: string[], options: RunOptions): Targets {
  const { cwd, root, settings, flags } = options;
  const setUp = asList(settings.import).map((it) => resolve(cwd, it));
  const globs = asList(settings.mutate);
  const filesOf = (glob: string): string[] => match(glob, flags.mutate === undefined ? root : cwd);
  const wanted = globs.filter((it) => !it.startsWith("!"));
  const included = new Set(
    wanted.flatMap((glob) => {
      const files = filesOf(glob);
      if (files.length > 0) return files;
      throw new UsageError(`--mutate "${glob}" matches no file. Give a file, a folder or a glob.`);
    }),
  );
  const unwanted = globs.filter((it) => it.startsWith("!")).flatMap((it) => filesOf(it.slice(1)));
  const excluded = new Set([...unwanted, ...[...testFiles, ...setUp].map(realPathOf)]);
  return {
    hasFile: (path) =>
      (wanted.length === 0 || included.has(path)) &&
      !excluded.has(path) &&
      !TEST_OR_PACKAGE.test(shownPath(cwd, path)),
  };
}

/** A path is taken literally before it is read as a glob. */
function match(glob: string, from: string): string[] {
  const path = resolve(from, glob);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isFile()) return [realPathOf(path)];
  const options = {
    ignore: ["**/node_modules/**"],
    followSymbolicLinks: false,
    suppressErrors: true,
  };
  const [pattern, cwd] = stats === undefined ? [glob, from] : ["**", path];
  return fastGlob.sync(pattern, { ...options, cwd, absolute: true }).map(realPathOf);
}
