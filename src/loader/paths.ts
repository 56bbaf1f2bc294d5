import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, sep } from "node:path";

/** The folder of Marble's built files. */
export const OWN_FOLDER = import.meta.dirname;

/** The library that test files get as `marble-meta`. */
export const OWN_LIBRARY = join(OWN_FOLDER, "index.cjs");

/** What they get as `marble-meta/transforms`. */
export const OWN_TRANSFORMS = join(OWN_FOLDER, "transforms.cjs");

/** Node's `require`, as one of Marble's own files has it. */
export const ownRequire: NodeJS.Require = createRequire(OWN_LIBRARY);

export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** A path as reports show it: relative, with forward slashes on every system. */
export function shownPath(from: string, path: string): string {
  const isBelow = path.startsWith(from + sep);
  return (isBelow ? path.slice(from.length + 1) : relative(from, path)).replaceAll(sep, "/");
}

/** `folder` and the folders above it, nearest first. */
export function ancestorsOf(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)];
}

/** The first file with one of these names in the folder, or else in the nearest one above it. */
export function findUp(folder: string, ...names: string[]): string | undefined {
  const path = names.map((name) => join(folder, name)).find(existsSync);
  return path ?? (dirname(folder) === folder ? undefined : findUp(dirname(folder), ...names));
}
