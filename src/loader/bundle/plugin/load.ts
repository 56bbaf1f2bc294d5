import { dirname, extname } from "node:path";
import type { BuildFailure, Loader, OnLoadArgs, OnLoadResult, PluginBuild } from "esbuild";
import { isSloppy, readScript, standInFor } from "../../compile/common-js.js";
import { readText } from "../../decode.js";
import { shownPath } from "../../paths.js";
import { loadWithVite } from "../../vite/vite-modules.js";
import { loadAsset, loadStyle } from "./assets.js";
import { VIRTUAL, type Build } from "../build.js";
import { bundler } from "../bundler.js";
import { isEsModule, isLeftToNode, typeScriptBeside } from "../packages.js";
import { applyRewrites, madeUp, type ModuleSource } from "../source-rewrite.js";
import { compileModule } from "../../compile/compile-module.js";

const LOADERS: Record<string, Loader> = {
  ".ts": "ts",
  ".mts": "ts",
  ".cts": "ts",
  ".tsx": "tsx",
  ".js": "js",
  ".mjs": "js",
  ".cjs": "js",
  ".jsx": "jsx",
  ".json": "json",
};

export const requiring = (id: string): string =>
  `module.exports = __marble.require(${JSON.stringify(id)});`;

/** The text of a module, or nothing to leave it to esbuild. */
export async function loadFile(
  args: OnLoadArgs,
  esbuild: PluginBuild,
  build: Build,
): Promise<OnLoadResult | undefined> {
  try {
    return await load(args, esbuild, build);
  } catch (error) {
    // Were it thrown, esbuild would blame a line of Marble's.
    return {
      errors: (error as Partial<BuildFailure>).errors ?? [{ text: (error as Error).message }],
    };
  }
}

async function load(
  args: OnLoadArgs,
  esbuild: PluginBuild,
  build: Build,
): Promise<OnLoadResult | undefined> {
  const { path, suffix, namespace } = args;
  const { cwd, vite } = build;
  if (namespace !== "file") return vite && loadWithVite(args, undefined, build);
  if (suffix === "" && isLeftToNode(path, cwd, build.bundledPackages) && !vite?.bundles(path)) {
    // Only a path leads here: an import by name is turned aside as it resolves.
    build.leftToNode.add(shownPath(cwd, path));
    if (!isEsModule(path)) return { contents: requiring(path) };
    const [from, key] = [`${VIRTUAL}:namespace:${path}`, path].map((it) => JSON.stringify(it));
    return {
      contents: `export * from ${from}; export default __marble.namespace(${key}).default;`,
    };
  }
  const read = (): string => readOnce(path, build);
  const chosen = Object.entries(build.esbuild?.loader ?? {}).find(([end]) => path.endsWith(end));
  const loader = chosen?.[1] ?? LOADERS[extname(path).toLowerCase()];
  const style = loader === undefined ? loadStyle(path + suffix) : undefined;
  if (style !== undefined) return style;
  if (suffix !== "" || loader === undefined)
    return vite ? loadWithVite(args, undefined, build) : loadAsset(path, suffix, read);
  if (loader === "json") return { contents: read(), loader };
  if (!/^[jt]sx?$/.test(loader)) return undefined;

  const source = { path, text: read(), loader };
  if (typeScriptBeside(path) !== undefined) build.leftovers.add(shownPath(cwd, path));
  if (isSloppy(path, source.text) && !usesDefine(source, build))
    return loadScript(source, esbuild, build);
  return vite ? loadWithVite(args, source, build) : compileModule(source, build);
}

function readOnce(path: string, { cwd, sources }: Build): string {
  try {
    if (!sources.has(path)) sources.set(path, readText(path));
    return sources.get(path)!;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code ? `The system says ${code}.` : message;
    throw new Error(`Cannot read ${shownPath(cwd, path)}. ${cause}`);
  }
}

/** Code that needs a bundler to run at all has no meaning in Node to keep. */
const usesDefine = ({ text }: ModuleSource, { esbuild }: Build): boolean =>
  Object.keys(esbuild?.define ?? {}).some((name) => text.includes(name));

async function loadScript(
  source: ModuleSource,
  esbuild: PluginBuild,
  build: Build,
): Promise<OnLoadResult> {
  const { path } = source;
  const name = shownPath(build.cwd, path);
  const rewritten = await applyRewrites(source, build.rewrites ?? []);
  const { text, required, imported, isOpen } = readScript(rewritten.text);
  build.scripts.set(path, { text, map: rewritten.map });
  if (isOpen) build.leftToNode.add(name);
  if (text.includes("transform")) {
    const { warnings } = await bundler().transform(source.text, { sourcefile: name });
    build.remarks.set(path, warnings);
  }
  // What is not there is left for Node to refuse, if the script ever asks for it.
  const present = async (specifiers: string[]): Promise<string[]> => {
    const from = { kind: "require-call", importer: path, resolveDir: dirname(path) } as const;
    const results = await Promise.all(specifiers.map((it) => esbuild.resolve(it, from)));
    if (results.some(({ external }) => external)) build.leftToNode.add(name);
    return specifiers.filter((_, at) => results[at]!.errors.length === 0 && !results[at]!.external);
  };
  return { contents: madeUp(standInFor(path, await present(required), imported)) };
}
