import { realpathSync, statSync } from "node:fs";
import type { Stats } from "node:fs";
import { resolve, sep } from "node:path";
import fastGlob from "fast-glob";
import { UsageError } from "../definition/errors.js";
import { shownPath } from "./paths.js";

const EXTENSIONS = ["ts", "mts", "cts", "tsx", "js", "mjs", "cjs", "jsx"];
const TEST_NAME = new RegExp(`\\.meta\\.(?:${EXTENSIONS.join("|")})$`);
const ALWAYS_IGNORED = ["**/node_modules/**", "**/.*/**"];

export interface Search {
  cwd: string;
  /** The folder that `include` and `exclude` are relative to. */
  root: string;
  include: readonly string[];
  exclude: readonly string[];
}

export interface Discovery {
  /** Absolute, in path order. */
  paths: string[];
  /** The arguments that gave no test file. */
  unmatched: string[];
}

/** Finds the test files among files, folders and globs, or below `cwd` if none is given. */
export function discover(targets: readonly string[], search: Search): Discovery {
  const found = targets.map((target) => expand(target, search));
  const inCwd = (): string[] =>
    search.cwd === search.root ? configuredIn(search.cwd, search) : expand(".", search);
  const paths = targets.length > 0 ? found.flat() : inCwd();
  const byRealPath = new Map<string, string>();
  for (const path of paths.sort(inPathOrder)) {
    const real = realPathOf(path);
    if (path === real || !byRealPath.has(real)) byRealPath.set(real, path);
  }
  return {
    paths: [...byRealPath.values()].sort(inPathOrder),
    unmatched: targets.filter((_, at) => found[at]!.length === 0),
  };
}

/** A path is taken literally before it is read as a glob, so brackets in names need no escape. */
function expand(target: string, search: Search): string[] {
  const path = resolve(search.cwd, target);
  const stats = statOf(path);
  if (stats?.isDirectory()) {
    // Naming a folder that the settings leave out altogether asks for it all the same.
    const configured = configuredIn(path, search);
    return configured.length > 0 ? configured : testsIn(path);
  }
  if (stats !== undefined) return [path];
  const matches = glob([target.replaceAll(sep, "/")], search.cwd);
  const suite = new Set(isConfigured(search) ? configuredIn(search.root, search) : []);
  const configured = matches.filter((match) => suite.has(match));
  if (configured.length > 0) return configured;
  const named = matches.filter((match) => TEST_NAME.test(match) && !statOf(match)?.isDirectory());
  if (target.includes("**")) return named;
  const folders = matches.filter((match) => statOf(match)?.isDirectory());
  return [...named, ...folders.flatMap((folder) => configuredIn(folder, search))];
}

const isConfigured = ({ include, exclude }: Search): boolean => include.length + exclude.length > 0;

function configuredIn(folder: string, search: Search): string[] {
  if (!isConfigured(search)) return testsIn(folder);
  const { root, include, exclude } = search;
  const patterns = include.map((it) =>
    statOf(resolve(root, it))?.isDirectory() ? inFolder(it) : it,
  );
  const paths =
    include.length > 0 ? filesOf(glob(patterns, root, exclude)) : testsIn(root, exclude);
  return paths.filter((path) => path.startsWith(folder.endsWith(sep) ? folder : folder + sep));
}

const inFolder = (folder: string): string =>
  `${fastGlob.convertPathToPattern(folder).replace(/\/$/, "")}/**/*.meta.{${EXTENSIONS.join()}}`;

function testsIn(folder: string, exclude: readonly string[] = []): string[] {
  return filesOf(glob(["**/*.meta.*"], folder, exclude).filter((path) => TEST_NAME.test(path)));
}

/** A broken link stays, so that it fails to load instead of dropping out of the run. */
const filesOf = (paths: string[]): string[] => paths.filter((path) => !statOf(path)?.isDirectory());

function glob(patterns: string[], cwd: string, exclude: readonly string[] = []): string[] {
  const namesHidden = patterns.some((it) => /(?:^|\/)(?:\.[^./]|node_modules\/)/.test(it));
  const ignore = [...(namesHidden ? [] : ALWAYS_IGNORED), ...exclude];
  try {
    // Links to folders are not followed: they can form cycles, or lead out of the project.
    const options = { cwd, ignore, onlyFiles: false, followSymbolicLinks: false };
    return fastGlob.sync(patterns, options).map((match) => resolve(cwd, match));
  } catch (error) {
    const { code, path = cwd } = error as NodeJS.ErrnoException;
    if (code === "ENOTDIR" || code === "ENAMETOOLONG") return [];
    throw new UsageError(
      `Cannot search ${shownPath(cwd, path) || "."} for tests (${code ?? String(error)}). Make it readable, or list it under "marble.exclude" in package.json.`,
    );
  }
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

function inPathOrder(a: string, b: string): number {
  const [left, right] = [a.replaceAll(sep, "/"), b.replaceAll(sep, "/")];
  return left < right ? -1 : Number(left > right);
}
