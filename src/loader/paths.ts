import { existsSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";

/** The folder of Marble's built files. */
export const OWN_FOLDER = import.meta.dirname;

/** A path as reports show it: relative, with forward slashes on every system. */
export function shownPath(from: string, path: string): string {
  const isBelow = path.startsWith(from + sep);
  return (isBelow ? path.slice(from.length + 1) : relative(from, path)).replaceAll(sep, "/");
}

/** The file of this name in the folder, or in the nearest one above it. */
export function findUp(folder: string, name: string): string | undefined {
  const path = join(folder, name);
  if (existsSync(path)) return path;
  return dirname(folder) === folder ? undefined : findUp(dirname(folder), name);
}
