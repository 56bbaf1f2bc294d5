import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { RunSettings } from "../../definition/settings/settings.js";
import type { ErrorReport } from "../../report/outcome.js";
import { groupBy } from "../../values/group-by.js";
import { forEsbuild } from "../compile/compiler-options.js";
import { withDecoratorMetadata } from "../compile/decorator-metadata.js";
import { Tsconfigs } from "../compile/tsconfigs.js";
import { realPathOf, shownPath } from "../paths.js";
import { reportBuildErrors } from "./build-errors.js";
import { BUILD_OPTIONS, conditionsOf } from "./build-options.js";
import { VIRTUAL, type Build, type BundleOptions } from "./build.js";
import { bundler } from "./bundler.js";
import { ImportGraph } from "./import-graph.js";
import { withCheckedImports } from "./named-imports.js";
import { pluginsOf } from "./plugin/plugin.js";
import type { Rewritten } from "./source-rewrite.js";
import { OPEN_IMPORTS, warningsFor } from "./warnings.js";
import type * as esbuild from "esbuild";

export type { BundleOptions };

/**
 * Linking costs as much for each chunk as all its modules do, so files share chunks. Starting a file
 * costs a little for each other file in its chunk, so they are not all in one.
 */
const FILES_IN_A_CHUNK = 25;
const NEAREST = 100;
/**
 * Two things break a module that is started on demand. With top-level await, `require` does not wait
 * and `import()` can deadlock in a cycle. With top-level `using`, the module loses its exports.
 * esbuild reports neither, so they are told by the names of its helpers, which a test keeps an eye on.
 */
export const CANNOT_BE_LAZY = /\b__esm\d*\(\{\s*async\b|\b__using\d*\(/;

/** The text of one function. Each call makes a new copy of the modules, and starts none of them. */
export interface Chunk {
  id: number;
  code: string;
  /** Its sources are relative to the folder of the run. */
  map: Uint8Array;
  /** Whether Node is left to resolve an `import()` in it, which it does from the chunk's folder. */
  hasOpenImport: boolean;
  isShared: boolean;
  bundledPackages: readonly string[];
}

interface TestFile {
  path: string;
  /** The path as reports show it. */
  file: string;
  /** In place of the run's, if the file has a project of its own. The flags are laid over them. */
  settings?: RunSettings;
}

/** A test file that is ready to run, with its own copy of the project's modules. */
export interface Bundle extends TestFile {
  chunk: Chunk;
  /** The text of the CommonJS files that it reaches and that are not in the chunk, by their paths. */
  scripts: Map<string, Rewritten>;
  /** The text of the test file itself. */
  source: string;
  /** If `listInputs` asked for them, the files that it is made from, with the text of the modules. */
  inputs: Map<string, string | undefined>;
  /** The paths of the file and of the first modules that it imports, nearest first. */
  nearest: string[];
  /** What the bundler found in its modules that may be a mistake. */
  warnings: string[];
  /** Whether it can reach a module that Node loads, and that all files of a process would share. */
  usesPackages: boolean;
  /** The variables that it gets in `process.env`, unless they are set there. */
  env?: Record<string, string>;
  /** Those that it gets only in `import.meta.env`. */
  metaEnv?: Record<string, unknown>;
  errors?: undefined;
}

export interface BrokenFile extends TestFile {
  errors: ErrorReport[];
}

type Bundled = Bundle | BrokenFile;

let chunks = 0;

/** Bundles the files of each tsconfig in one build, which parses a shared module only once. */
export async function bundleAll(paths: string[], options: BundleOptions): Promise<Bundled[]> {
  const { cwd } = options;
  const imports = options.imports.map((it) =>
    existsSync(resolve(cwd, it)) ? resolve(cwd, it) : it,
  );
  const tsconfigs = new Tsconfigs();
  const withMetadata = withDecoratorMetadata(tsconfigs);
  const builds = [...groupBy(paths, (path) => tsconfigs.of(path))].map(([tsconfig, group]) =>
    bundleOrSplit(group, {
      ...options,
      imports,
      tsconfigs,
      tsconfig,
      withMetadata,
      isLazy: true,
      prefersTypeScript: false,
      sources: new Map(),
      maps: new Map(),
      scripts: new Map(),
      remarks: new Map(),
      leftToNode: new Set(),
      leftovers: new Set(),
      watched: new Set(),
    }),
  );
  return inOrderOf(paths, (await Promise.all(builds)).flat());
}

export function inOrderOf(paths: string[], bundles: Bundled[]): Bundled[] {
  const byPath = new Map(bundles.map((bundle) => [bundle.path, bundle]));
  return paths.map((path) => byPath.get(path)!);
}

/** One error fails a whole build, so a failed build is halved until each error has its file. */
async function bundleOrSplit(paths: string[], build: Build): Promise<Bundled[]> {
  if (paths.length === 0) return [];
  const outcome = await runBuild(paths, build).catch((error: Partial<esbuild.BuildFailure>) => {
    if (error.errors === undefined) throw error;
    return { errors: reportBuildErrors(error.errors, build) };
  });
  // Checking every import costs a round trip each, so it waits until a leftover has been seen.
  if (build.leftovers.size > 0 && !build.prefersTypeScript)
    return bundleOrSplit(paths, { ...build, prefersTypeScript: true });
  if (Array.isArray(outcome)) return build.isLazy ? rebuildWhereNeeded(outcome, build) : outcome;
  const [path] = paths as [string];
  if (paths.length === 1) return [{ path, file: shownPath(build.cwd, path), ...outcome }];
  const middle = paths.length >> 1;
  const halves = [paths.slice(0, middle), paths.slice(middle)];
  return (await Promise.all(halves.map((half) => bundleOrSplit(half, build)))).flat();
}

async function rebuildWhereNeeded(bundles: Bundle[], build: Build): Promise<Bundled[]> {
  const made = [...groupBy(bundles, ({ chunk }) => chunk)];
  const fit = made.flatMap(([{ code }, group]) => (CANNOT_BE_LAZY.test(code) ? [] : group));
  if (fit.length === bundles.length) return bundles;
  const kept = new Set(fit);
  const paths = bundles.filter((it) => !kept.has(it)).map(({ path }) => path);
  return [...fit, ...(await bundleOrSplit(paths, { ...build, isLazy: false }))];
}

async function runBuild(paths: string[], build: Build): Promise<Bundle[]> {
  const { cwd, sources, scripts, tsconfig, bundledPackages = [] } = build;
  const size = build.isLazy ? FILES_IN_A_CHUNK : 1;
  const groups: string[][] = [];
  for (let at = 0; at < paths.length; at += size) groups.push(paths.slice(at, at + size));
  const { outputFiles, metafile, warnings } = await bundler().build({
    ...BUILD_OPTIONS,
    entryPoints: groups.map((_, at) => ({ in: `${VIRTUAL}:entry:${at}`, out: `marble-${at}` })),
    absWorkingDir: cwd,
    outdir: cwd,
    write: false,
    metafile: true,
    tsconfigRaw: forEsbuild(tsconfig, build.vite !== undefined),
    conditions: conditionsOf(tsconfig?.options.customConditions ?? [], build.esbuild),
    define: { ...build.esbuild?.define, ...BUILD_OPTIONS.define },
    loader: { ...build.esbuild?.loader },
    plugins: pluginsOf(build, groups),
  });
  for (const { id, location } of warnings)
    if (id in OPEN_IMPORTS) build.leftToNode.add(location!.file);
  const graph = new ImportGraph(metafile, cwd);
  const outputs = new Map(outputFiles.map((output) => [output.path, output]));

  const bundleOf = (path: string, chunk: Chunk): Bundle => {
    const reached = graph.reachedFrom(path);
    const files = graph.filesAmong(reached);
    const inputs = build.listInputs ? [...files, ...build.watched] : [];
    return {
      path,
      file: shownPath(cwd, path),
      chunk,
      scripts: new Map(files.filter((it) => scripts.has(it)).map((it) => [it, scripts.get(it)!])),
      source: sources.get(path) ?? sources.get(realPathOf(path)) ?? "",
      inputs: new Map(inputs.map((input) => [input, sources.get(input)])),
      nearest: files.slice(0, NEAREST).filter((it) => sources.has(it)),
      warnings: warningsFor(reached, warnings, build),
      usesPackages: reached.some((module) => build.leftToNode.has(module)),
    };
  };
  return groups.flatMap((group, at) => {
    const name = resolve(cwd, `marble-${at}.js`);
    const code = withCheckedImports(outputs.get(name)!.text);
    const map = outputs.get(`${name}.map`)!.contents;
    const hasOpenImport = /\bimport\((?!"file:)/.test(code);
    const isShared = group.length > 1;
    const chunk = { id: chunks++, code, map, hasOpenImport, isShared, bundledPackages };
    return group.map((path) => bundleOf(path, chunk));
  });
}
