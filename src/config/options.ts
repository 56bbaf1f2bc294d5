import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { UsageError } from "../definition/errors.js";
import { findSettingsProblem, RUN_RULES } from "../definition/settings-rules.js";
import { asList, overlay, type RunSettings } from "../definition/settings.js";
import { readText } from "../loader/decode.js";
import { discover } from "../loader/discovery/discover.js";
import { findUp, shownPath } from "../loader/paths.js";
import type { RunOptions } from "../runner/options.js";
import { isLive } from "./terminal.js";

/** Lays the flags over the `"marble"` key of the nearest package.json. Throws `UsageError`. */
export async function resolveOptions(
  command: RunOptions["command"],
  flags: RunSettings,
): Promise<RunOptions> {
  const cwd = process.cwd();
  const manifest = findUp(cwd, "package.json");
  const root = manifest === undefined ? cwd : dirname(manifest);
  const settings = overlay(
    manifest ? rebased(readSettings(manifest, shownPath(cwd, manifest)), root, cwd) : {},
    flags,
  );
  const seed = settings.seed ?? Math.floor(Math.random() * 2 ** 31);
  return { command, cwd, root, settings, flags, seed, showsProgress: isLive() };
}

/** Paths in package.json start from its folder, wherever the command is typed. */
function rebased(settings: RunSettings, root: string, cwd: string): RunSettings {
  if (root === cwd) return settings;
  const fromCwd = (path: string): string => shownPath(cwd, resolve(root, path));
  return {
    ...settings,
    import: asList(settings.import).map((it) => (existsSync(resolve(root, it)) ? fromCwd(it) : it)),
    reporter: asList(settings.reporter).map((it) => it.replace(/(?<==).+/s, fromCwd)),
  };
}

function readSettings(path: string, shown: string): RunSettings {
  let settings: unknown;
  try {
    settings = (JSON.parse(readText(path)) as { marble?: unknown }).marble;
  } catch (error) {
    throw new UsageError(`${shown} cannot be read as JSON. ${(error as Error).message}`);
  }
  if (settings === undefined) return {};
  const problem = findSettingsProblem(settings, RUN_RULES);
  if (problem !== undefined) throw new UsageError(`${shown}, under "marble": ${problem}`);
  return settings as RunSettings;
}

/** Throws `UsageError` if there is none, or if one of the targets has none. */
export async function findTestFiles(
  targets: string[],
  { cwd, root, settings }: RunOptions,
): Promise<string[]> {
  const [include, exclude] = [asList(settings.include), asList(settings.exclude)];
  const { paths, unmatched } = discover(targets, { cwd, root, include, exclude });
  if (settings.passWithNoTests || (paths.length > 0 && unmatched.length === 0)) return paths;
  if (unmatched.length > 0) {
    const list = unmatched.map((target) => `"${target}"`).join(", ");
    throw new UsageError(
      `No test files found at ${list}. Give a file, or a folder or glob with *.meta.ts files.`,
    );
  }
  const isConfigured = include.length + exclude.length > 0;
  const fix = isConfigured
    ? 'Check "include" and "exclude" in package.json.'
    : "`npx marble init` writes a first one.";
  throw new UsageError(
    `No test files found. Marble looks for *.meta.ts outside node_modules and hidden folders. ${fix}`,
  );
}
