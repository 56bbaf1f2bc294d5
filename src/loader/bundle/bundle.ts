import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { ErrorReport } from "../../report/outcome.js";
import { realPathOf, shownPath } from "../paths.js";
import { reportBuildErrors } from "./build-errors.js";
import { BUILD_OPTIONS } from "./build-options.js";
import { bundler } from "./bundler.js";
import { withFileScope } from "./file-scope.js";
import { filesAmong, reachedFrom } from "./import-graph.js";
import { marblePlugin, VIRTUAL, type Project } from "./plugin.js";
import { referencedTsconfig } from "./solution-tsconfig.js";
import type { SourceRewrite } from "./source-rewrite.js";
import { OPEN_IMPORTS, warningsFor } from "./warnings.js";
import type * as esbuild from "esbuild";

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
}

interface TestFile {
  path: string;
  /** The path as reports show it. */
  file: string;
}

/** A test file that is ready to run, with its own copy of the project's modules. */
export interface Bundle extends TestFile {
  chunk: Chunk;
  /** The text of the test file itself. */
  source: string;
  /** If `listInputs` asked for them, the files that it imports at any depth, with their text. */
  inputs: Map<string, string | undefined>;
  /** The paths of the file and of the first modules that it imports, nearest first. */
  nearest: string[];
  /** What the bundler found in its modules that may be a mistake. */
  warnings: string[];
  /** Whether it can reach a module that Node loads, and that all files of a process would share. */
  usesPackages: boolean;
  errors?: undefined;
}

export interface BrokenFile extends TestFile {
  errors: ErrorReport[];
}

export interface BundleOptions {
  cwd: string;
  imports: readonly string[];
  listInputs?: boolean;
  /** Applied to each module of the user's as it was saved, before Marble's own. */
  rewrites?: readonly SourceRewrite[];
  /** Installed packages to bundle, and so to rewrite, like the user's own modules. */
  bundledPackages?: readonly string[];
}

let chunks = 0;

/** Bundles all files in one build, which reads and parses a shared module only once. */
export function bundleAll(
  paths: string[],
  options: BundleOptions,
): Promise<(Bundle | BrokenFile)[]> {
  const { cwd, listInputs = false, bundledPackages = [] } = options;
  const imports = options.imports.map((it) =>
    existsSync(resolve(cwd, it)) ? resolve(cwd, it) : it,
  );
  const rewrites = [...(options.rewrites ?? []), withFileScope];
  const project: Project = {
    cwd,
    imports,
    listInputs,
    rewrites,
    bundledPackages,
    isLazy: true,
    sources: new Map(),
    leftToNode: new Set(),
  };
  return bundleOrSplit(paths, project);
}

/** One error fails a whole build, so a failed build is halved until each error has its file. */
async function bundleOrSplit(paths: string[], project: Project): Promise<(Bundle | BrokenFile)[]> {
  if (paths.length === 0) return [];
  let bundles: Bundle[];
  try {
    bundles = await build(paths, project);
  } catch (error) {
    const { errors: messages } = error as Partial<esbuild.BuildFailure>;
    if (messages === undefined) throw error;
    const [path] = paths as [string];
    const isUnresolved = messages.some(({ text }) => text.startsWith("Could not resolve"));
    const tsconfig = isUnresolved && project.tsconfig === undefined && referencedTsconfig(path);
    if (tsconfig && paths.every((it) => referencedTsconfig(it) === tsconfig)) {
      return bundleOrSplit(paths, { ...project, tsconfig });
    }
    const errors = reportBuildErrors(messages, project);
    if (paths.length === 1) return [{ path, file: shownPath(project.cwd, path), errors }];
    const middle = paths.length >> 1;
    const halves = [paths.slice(0, middle), paths.slice(middle)];
    return (await Promise.all(halves.map((half) => bundleOrSplit(half, project)))).flat();
  }
  return project.isLazy ? rebuildWhereNeeded(bundles, project) : bundles;
}

const chunksOf = (bundles: Bundle[]): Chunk[] => [...new Set(bundles.map(({ chunk }) => chunk))];

async function rebuildWhereNeeded(
  bundles: Bundle[],
  project: Project,
): Promise<(Bundle | BrokenFile)[]> {
  const unfit = new Set(chunksOf(bundles).filter(({ code }) => CANNOT_BE_LAZY.test(code)));
  const paths = bundles.filter(({ chunk }) => unfit.has(chunk)).map(({ path }) => path);
  const rebuilt = await bundleOrSplit(paths, { ...project, isLazy: false });
  return bundles.map((bundle) => (unfit.has(bundle.chunk) ? rebuilt.shift()! : bundle));
}

async function build(paths: string[], project: Project): Promise<Bundle[]> {
  const { cwd, sources } = project;
  const size = project.isLazy ? FILES_IN_A_CHUNK : 1;
  const groups: string[][] = [];
  for (let at = 0; at < paths.length; at += size) groups.push(paths.slice(at, at + size));
  const { outputFiles, metafile, warnings } = await bundler().build({
    ...BUILD_OPTIONS,
    entryPoints: groups.map((_, at) => ({ in: `${VIRTUAL}:entry:${at}`, out: `marble-${at}` })),
    absWorkingDir: cwd,
    outdir: cwd,
    write: false,
    metafile: true,
    tsconfig: project.tsconfig,
    plugins: [marblePlugin(project, groups)],
  });
  const open = warnings.filter(({ id }) => id in OPEN_IMPORTS).map((it) => it.location!.file);
  const shared = new Set([...project.leftToNode, ...open]);
  const sourceOf = (path: string): string =>
    sources.get(path) ?? sources.get(realPathOf(path)) ?? "";
  const outputs = new Map(outputFiles.map((output) => [output.path, output]));
  return groups.flatMap((group, at) => {
    const name = resolve(cwd, `marble-${at}.js`);
    const isShared = group.length > 1;
    const code = outputs.get(name)!.text;
    const map = outputs.get(`${name}.map`)!.contents;
    const hasOpenImport = /\bimport\((?!"file:)/.test(code);
    const chunk = { id: chunks++, code, map, hasOpenImport, isShared };
    return group.map((path) => {
      const reached = reachedFrom(path, metafile, cwd);
      const inputs = project.listInputs ? filesAmong(reached, metafile, cwd) : [];
      return {
        path,
        file: shownPath(cwd, path),
        chunk,
        source: sourceOf(path),
        inputs: new Map(inputs.map((input) => [input, sources.get(input)])),
        nearest: filesAmong(new Set([...reached].slice(0, NEAREST)), metafile, cwd).filter((it) =>
          sources.has(it),
        ),
        warnings: warningsFor(warnings, reached),
        usesPackages: [...reached].some((module) => shared.has(module)),
      };
    });
  });
}
