import { existsSync } from "node:fs";
import { resolve } from "node:path";
import * as esbuild from "esbuild";
import type { ErrorReport } from "../engine/outcome.js";
import { reportBuildErrors } from "./build-errors.js";
import { realPathOf } from "./discover.js";
import { FILE_SCOPE } from "./file-scope.js";
import { shownPath } from "./paths.js";
import { marblePlugin, VIRTUAL } from "./plugin.js";
import type { Project } from "./plugin.js";

interface TestFile {
  path: string;
  /** The path as reports show it. */
  file: string;
}

/** A test file with its own copy of the project's modules, as the text of one function. */
export interface Bundle extends TestFile {
  code: string;
  /** Its sources are relative to the folder of the run. */
  map: Uint8Array;
  /** The text of the test file itself. */
  source: string;
  /** The files that went into it, if `listInputs` asked for them. */
  inputs: string[];
  errors?: undefined;
}

export interface BrokenFile extends TestFile {
  errors: ErrorReport[];
}

export interface BundleOptions {
  cwd: string;
  imports: readonly string[];
  listInputs?: boolean;
}

/** Bundles all files in one build, which reads and parses a shared module only once. */
export function bundleAll(
  paths: string[],
  options: BundleOptions,
): Promise<(Bundle | BrokenFile)[]> {
  const { cwd, listInputs = false } = options;
  const imports = options.imports.map((it) =>
    existsSync(resolve(cwd, it)) ? resolve(cwd, it) : it,
  );
  return bundleOrSplit(paths, { cwd, imports, sources: new Map() }, listInputs);
}

/** One error fails a whole build, so a failed build is halved until each error has its file. */
async function bundleOrSplit(
  paths: string[],
  project: Project,
  listInputs: boolean,
): Promise<(Bundle | BrokenFile)[]> {
  if (paths.length === 0) return [];
  try {
    return await build(paths, project, listInputs);
  } catch (error) {
    const { errors: messages } = error as Partial<esbuild.BuildFailure>;
    if (messages === undefined) throw error;
    const errors = reportBuildErrors(messages, project);
    const [path] = paths as [string];
    if (paths.length === 1) return [{ path, file: shownPath(project.cwd, path), errors }];
    const middle = paths.length >> 1;
    const halves = [paths.slice(0, middle), paths.slice(middle)];
    return (
      await Promise.all(halves.map((half) => bundleOrSplit(half, project, listInputs)))
    ).flat();
  }
}

async function build(paths: string[], project: Project, listInputs: boolean): Promise<Bundle[]> {
  const { cwd, sources } = project;
  const { outputFiles, metafile } = await esbuild.build({
    entryPoints: paths.map((path, at) => ({ in: `${VIRTUAL}:entry:${path}`, out: `marble-${at}` })),
    absWorkingDir: cwd,
    outdir: cwd,
    write: false,
    bundle: true,
    metafile: listInputs,
    sourcemap: "external",
    sourcesContent: false,
    legalComments: "none",
    logLevel: "silent",
    plugins: [marblePlugin(project)],
    loader: { ".css": "empty" },
    // Only this format allows top-level await.
    format: "esm",
    banner: { js: 'module.exports = async function (__marble) { "use strict";' },
    footer: { js: "};" },
    define: FILE_SCOPE,
    // The rest makes code resolve and run as it does under Node.
    platform: "node",
    target: `node${process.versions.node}`,
    mainFields: ["main"],
    conditions: ["node-addons", "module-sync"],
    resolveExtensions: [
      ".tsx",
      ".ts",
      ".jsx",
      ".js",
      ".mts",
      ".mjs",
      ".cts",
      ".cjs",
      ".json",
      ".node",
    ],
    keepNames: true,
    treeShaking: false,
    ignoreAnnotations: true,
  });
  const outputs = new Map(outputFiles.map((output) => [output.path, output]));
  return paths.map((path, at) => {
    const name = `marble-${at}.js`;
    const inputs = Object.keys(metafile?.outputs[name]?.inputs ?? {});
    return {
      path,
      file: shownPath(cwd, path),
      code: outputs.get(resolve(cwd, name))!.text,
      map: outputs.get(resolve(cwd, `${name}.map`))!.contents,
      source: sources.get(path) ?? sources.get(realPathOf(path)) ?? "",
      inputs: inputs.filter((it) => !it.startsWith(`${VIRTUAL}:`)).map((it) => resolve(cwd, it)),
    };
  });
}
