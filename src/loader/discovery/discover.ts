import { statSync, type Stats } from "node:fs";
import { resolve, sep } from "node:path";
import { UsageError } from "../../definition/errors.js";
import { realPathOf, shownPath } from "../paths.js";

import fastGlob from "fast-glob";

const TEST_NAME = /\.meta\.(?:[cm]?[jt]s|[jt]sx)$/i;
const ANY_TEST = "**/*.[mM][eE][tT][aA].*";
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
  const { cwd, root } = search;
  const suite = configuredSuite(search);
  const found = targets.map((target) => expand(target, cwd, suite));
  if (targets.length === 0) found.push(suite && cwd === root ? suite : testsIn(cwd, suite));
  const byRealPath = new Map<string, string>();
  for (const path of found.flat().sort(inPathOrder)) {
    const real = realPathOf(path);
    if (path === real || !byRealPath.has(real)) byRealPath.set(real, path);
  }
  return {
    paths: [...byRealPath.values()].sort(inPathOrder),
    unmatched: targets.filter((_, at) => found[at]!.length === 0),
  };
}

/** A pattern of `include` that finds nothing may be a slip that leaves tests out. */
export function warningsOfInclude(root: string, include: readonly string[]): string[] {
  return include
    .filter((it) => configuredSuite({ cwd: root, root, include: [it], exclude: [] })!.length === 0)
    .map((it) => `The "include" pattern "${it}" matches no test file. Correct it, or remove it.`);
}

/** A folder and those below it that are searched for tests. */
export function foldersIn(root: string): string[] {
  const options = {
    cwd: root,
    ignore: ALWAYS_IGNORED,
    onlyDirectories: true,
    suppressErrors: true,
  };
  const below = fastGlob.sync("**", { ...options, followSymbolicLinks: false });
  return [root, ...below.map((folder) => resolve(root, folder))];
}

/** What `include` and `exclude` give, if either is set. */
function configuredSuite({ root, include, exclude }: Search): string[] | undefined {
  if (include.length + exclude.length === 0) return undefined;
  const suite: string[] = [];
  for (const pattern of include.length > 0 ? include : ["."]) {
    const isFolderName = isFolder(resolve(root, pattern));
    const below = `${pattern.replace(/[()[\]{}*?!]/g, "\\$&").replace(/\/$/, "")}/**/*.meta.*`;
    const matches = glob(isFolderName ? below.replace(/^\.\//, "") : pattern, root, exclude);
    suite.push(
      ...matches.filter((path) => (!isFolderName || TEST_NAME.test(path)) && !isFolder(path)),
    );
  }
  return suite;
}

/** A path is taken literally before it is read as a glob, so brackets in names need no escape. */
function expand(target: string, cwd: string, suite: string[] | undefined): string[] {
  const path = resolve(cwd, target);
  const stats = statOf(path);
  if (stats !== undefined) return stats.isDirectory() ? testsIn(path, suite) : [path];
  const matches = glob(target.replaceAll(sep, "/"), cwd);
  const inSuite = new Set(suite);
  const configured = matches.filter((match) => inSuite.has(match));
  const files = configured.length > 0 ? configured : matches.filter(isTestFile);
  const folders = target.includes("**") ? [] : matches.filter(isFolder);
  return [...files, ...folders.flatMap((folder) => testsIn(folder, suite))];
}

/** Naming a folder that the settings leave out altogether asks for it all the same. */
function testsIn(folder: string, suite: string[] = []): string[] {
  const configured = suite.filter((path) =>
    path.startsWith(folder.endsWith(sep) ? folder : folder + sep),
  );
  return configured.length > 0 ? configured : glob(ANY_TEST, folder).filter(isTestFile);
}

/** A broken link is one, so that it fails to load instead of dropping out of the run. */
const isTestFile = (path: string): boolean => TEST_NAME.test(path) && !isFolder(path);
const isFolder = (path: string): boolean => statOf(path)?.isDirectory() === true;

function glob(pattern: string, cwd: string, exclude: readonly string[] = []): string[] {
  const namesHidden = /(?:^|\/)(?:\.[^./]|node_modules\/)/.test(pattern);
  const ignore = [...(namesHidden ? [] : ALWAYS_IGNORED), ...exclude];
  try {
    // A link to a folder is not followed, since it can form a cycle.
    const options = { cwd, ignore, onlyFiles: false, followSymbolicLinks: false };
    return fastGlob.sync(pattern, options).map((match) => resolve(cwd, match));
  } catch (error) {
    return ["ENOTDIR", "ENAMETOOLONG"].includes((error as { code: string }).code)
      ? []
      : refuse(error);
  }
}

function refuse(error: unknown): never {
  const { code = String(error), path = "." } = error as NodeJS.ErrnoException;
  throw new UsageError(
    `Cannot search ${shownPath(".", path) || "."} for tests (${code}). Make it readable, or list it under "marble.exclude" in package.json.`,
  );
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function inPathOrder(a: string, b: string): number {
  if (sep !== "/") [a, b] = [a.replaceAll(sep, "/"), b.replaceAll(sep, "/")];
  return a < b ? -1 : Number(a > b);
}
