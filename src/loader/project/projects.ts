import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { UsageError } from "../../definition/errors.js";
import type { Config, EsbuildSettings } from "../../definition/settings/config.js";
import { findSettingsProblem, RUN_RULES } from "../../definition/settings/settings-rules.js";
import { asList, type RunSettings } from "../../definition/settings/settings.js";
import { readText } from "../decode.js";
import { memoize } from "../memoize.js";
import { ancestorsOf, shownPath } from "../paths.js";
import { runConfigFile } from "./config-file.js";
import { findConfigProblem, findManifestProblem } from "./config-rules.js";

export const CONFIG_NAMES = ["ts", "mts", "js", "mjs"].map((it) => `marble.config.${it}`);

/** A folder that has settings, in its package.json or in a config file. */
export interface Project {
  folder: string;
  /** Their paths start from the folder of the run. */
  settings: RunSettings;
  esbuild: EsbuildSettings;
  /** The files that the settings come from. */
  files: string[];
}

/** Settings as they were found, and what is wrong with them. */
interface Written {
  settings: unknown;
  files: string[];
  problem: string | undefined;
}

/** The settings of folders, each read once. The methods throw `UsageError`. */
export class Projects {
  private static latest: Projects | undefined;

  private constructor(private readonly cwd: string) {}

  /** Starts afresh, as each run does. */
  static read(cwd: string): Projects {
    return (Projects.latest = new Projects(cwd));
  }

  /** Those that the run has read. Its options cannot hold them, since plug-ins are not plain data. */
  static ofRun(cwd: string): Projects {
    return Projects.latest?.cwd === cwd ? Projects.latest : Projects.read(cwd);
  }

  /** The project in just this folder. */
  readonly at = memoize(async (folder: string): Promise<Project | undefined> => {
    const written = await this.writtenIn(folder);
    if (written?.problem !== undefined) throw new UsageError(written.problem);
    return written && this.projectFrom(written.settings as Config, folder, written.files);
  });

  /** The reporters that a folder names, whatever is wrong with its other settings. */
  async reportersAt(folder: string): Promise<readonly string[]> {
    const { reporter } = Object((await this.writtenIn(folder))?.settings) as Config;
    if (findSettingsProblem({ reporter }, RUN_RULES) !== undefined) return [];
    return asList(this.projectFrom({ reporter }, folder, []).settings.reporter);
  }

  private readonly writtenIn = memoize(async (folder: string): Promise<Written | undefined> => {
    const configs = CONFIG_NAMES.map((name) => join(folder, name)).filter(existsSync);
    const settings = this.manifestIn(folder)?.marble;
    const files = [...configs, ...(settings === undefined ? [] : [join(folder, "package.json")])];
    const [shown, rival] = files.map((path) => shownPath(this.cwd, path));
    if (shown === undefined) return undefined;
    if (rival !== undefined) {
      const other = basename(rival) === "package.json" ? `"marble" in ${rival}` : rival;
      return {
        settings,
        files,
        problem: `Both ${shown} and ${other} give settings. Keep one of them.`,
      };
    }
    if (settings !== undefined) {
      const problem = findManifestProblem(settings);
      return { settings, files, problem: problem && `${shown}, under "marble": ${problem}` };
    }
    const config = await runConfigFile(configs[0]!, this.cwd);
    const problem = findConfigProblem(config.settings);
    return { ...config, problem: problem && `${shown}: ${problem}` };
  });

  /** The nearest project above. A package with no settings has those of its workspace, if any. */
  readonly around = memoize(async (start: string): Promise<Project | undefined> => {
    let hasLeftPackage = false;
    for (const folder of ancestorsOf(start)) {
      const project = (!hasLeftPackage || this.isWorkspace(folder)) && (await this.at(folder));
      if (project) return project;
      hasLeftPackage ||= existsSync(join(folder, "package.json"));
    }
    return undefined;
  });

  readonly isWorkspace = memoize((folder: string): boolean => {
    if (existsSync(join(folder, "pnpm-workspace.yaml"))) return true;
    try {
      return this.manifestIn(folder)?.workspaces !== undefined;
    } catch {
      // A broken package.json far above is none of this run's business.
      return false;
    }
  });

  private readonly manifestIn = memoize((folder: string): Record<string, unknown> | undefined => {
    const path = join(folder, "package.json");
    try {
      return existsSync(path) ? Object(JSON.parse(readText(path))) : undefined;
    } catch (error) {
      const { message } = error as Error;
      throw new UsageError(`${shownPath(this.cwd, path)} cannot be read as JSON. ${message}`);
    }
  });

  /** Paths in settings start from their folder, wherever the command is typed. */
  private projectFrom({ esbuild = {}, ...own }: Config, folder: string, files: string[]): Project {
    const fromCwd = (path: string): string => shownPath(this.cwd, resolve(folder, path));
    const ifFile = (it: string): string => (existsSync(resolve(folder, it)) ? fromCwd(it) : it);
    const rebased = folder !== this.cwd && {
      import: asList(own.import).map(ifFile),
      reporter: asList(own.reporter).map((it) => it.replace(/(?<==).+/s, fromCwd)),
      envFile: asList(own.envFile).map(fromCwd),
    };
    const aliases = Object.entries(esbuild.alias ?? {}).map(
      ([name, to]) => [name, to.startsWith(".") ? resolve(folder, to) : to] as const,
    );
    const alias = Object.fromEntries(aliases);
    return { folder, files, settings: { ...own, ...rebased }, esbuild: { ...esbuild, alias } };
  }
}
