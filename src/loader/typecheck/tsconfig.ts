import { existsSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import { ancestorsOf, findUp } from "../paths.js";
import type { Tsc } from "./tsc.js";

/** The options that matter to a check which is configured from another folder. */
export interface CompilerOptions {
  allowJs?: boolean;
  checkJs?: boolean;
  baseUrl?: string;
  paths?: Record<string, string[]>;
  rootDirs?: string[];
  typeRoots?: string[];
  types?: string[];
}

/** A tsconfig with its `extends` and `include` resolved. `files` and `references` are absolute. */
export interface Tsconfig {
  path: string;
  options: CompilerOptions;
  files: string[];
  references: string[];
}

interface ShownConfig {
  compilerOptions?: CompilerOptions;
  files?: string[];
  references?: { path: string }[];
}

export function nearestTsconfig(file: string): string | undefined {
  return findUp(dirname(file), "tsconfig.json");
}

/** The config at `path`, then those that it refers to, at any depth. */
export function readTsconfigs(path: string, tsc: Tsc): Tsconfig[] {
  const configs: Tsconfig[] = [];
  const paths = new Set([path]);
  for (const next of paths) {
    const config = readTsconfig(next, tsc);
    configs.push(config);
    for (const reference of config.references) if (existsSync(reference)) paths.add(reference);
  }
  return configs;
}

function readTsconfig(path: string, tsc: Tsc): Tsconfig {
  const { ok, output } = tsc.run(["--project", path, "--showConfig"]);
  // A config that only lacks inputs is still of use, and the check reports any other fault in it.
  const shown = ok ? (JSON.parse(output) as ShownConfig) : {};
  const absolute = (relative: string): string => resolve(dirname(path), relative);
  return {
    path,
    options: shown.compilerOptions ?? {},
    files: (shown.files ?? []).map(absolute),
    references: (shown.references ?? []).map((reference) =>
      absolute(
        reference.path.endsWith(".json") ? reference.path : `${reference.path}/tsconfig.json`,
      ),
    ),
  };
}

/**
 * Of a config and its references, the one that includes `file`. Failing that it is the first, unless
 * that only lists the others: then it is the one whose sources lie nearest.
 */
export function chooseTsconfig(file: string, configs: Tsconfig[]): Tsconfig {
  const [first] = configs as [Tsconfig];
  const owner = configs.find(({ files }) => files.includes(file));
  if (owner !== undefined || first.files.length > 0) return owner ?? first;
  for (const folder of ancestorsOf(dirname(file))) {
    const near = configs.find(({ files }) => files.some((other) => other.startsWith(folder + sep)));
    if (near !== undefined) return near;
  }
  return configs[1] ?? first;
}
