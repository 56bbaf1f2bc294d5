import { dirname, join } from "node:path";
import { UsageError } from "../definition/errors.js";
import { asList, overlay, type RunSettings } from "../definition/settings/settings.js";
import { findUp } from "../loader/paths.js";
import { CONFIG_NAMES, Projects } from "../loader/project/projects.js";
import type { RunOptions } from "../runner/options.js";
import { isLive } from "./terminal.js";
import { discoverInWorkspace } from "./workspace.js";

/** Lays the flags over the settings of the nearest package.json or config file. Throws `UsageError`. */
export async function resolveOptions(
  command: RunOptions["command"],
  flags: RunSettings,
): Promise<RunOptions> {
  const cwd = process.cwd();
  const root = rootOf(cwd);
  const project = await Projects.read(cwd).at(root);
  const settings = overlay(project?.settings ?? {}, flags);
  const seed = settings.seed ?? Math.floor(Math.random() * 2 ** 31);
  return { command, cwd, root, settings, flags, seed, showsProgress: isLive() };
}

const rootOf = (cwd: string): string =>
  dirname(findUp(cwd, "package.json", ...CONFIG_NAMES) ?? join(cwd, "any"));

/** The project's `reporter` setting, even if its others are refused. Empty if it cannot be read. */
export function reportersOfProject(): Promise<readonly string[]> {
  const cwd = process.cwd();
  return Projects.ofRun(cwd)
    .reportersAt(rootOf(cwd))
    .catch(() => []);
}

/** Throws `UsageError` if there is none, or if one of the targets has none. */
export async function findTestFiles(
  targets: string[],
  { cwd, root, settings }: RunOptions,
): Promise<string[]> {
  const [include, exclude] = [asList(settings.include), asList(settings.exclude)];
  const { paths, unmatched } = await discoverInWorkspace(targets, { cwd, root, include, exclude });
  if (settings.passWithNoTests || (paths.length > 0 && unmatched.length === 0)) return paths;
  if (unmatched.length > 0) {
    const list = unmatched.map((target) => `"${target}"`).join(", ");
    throw new UsageError(
      `No test files found at ${list}. Give a file, or a folder or glob with *.meta.ts files.`,
    );
  }
  const isConfigured = include.length + exclude.length > 0;
  const fix = isConfigured
    ? 'Check "include" and "exclude" in the settings.'
    : "`npx marble init` writes a first one.";
  throw new UsageError(
    `No test files found. Marble looks for *.meta.ts outside node_modules and hidden folders. ${fix}`,
  );
}
