import { isBuiltin } from "node:module";
import { extname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type {
  Loader,
  OnLoadResult,
  OnResolveArgs,
  OnResolveResult,
  Plugin,
  PluginBuild,
} from "esbuild";
import { readText } from "../decode.js";
import { OWN_LIBRARY, OWN_TRANSFORMS, shownPath } from "../paths.js";
import { isEsModule, isLeftToNode } from "./packages.js";
import { applyRewrites, type SourceRewrite } from "./source-rewrite.js";

/** The namespace of the modules that Marble makes up. Their paths are `kind:argument`. */
export const VIRTUAL = "marble";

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

export interface Project {
  cwd: string;
  /** Modules that run before each test file. */
  imports: readonly string[];
  listInputs: boolean;
  rewrites: readonly SourceRewrite[];
  /** In place of the tsconfig.json nearest to each file. */
  tsconfig?: string;
  /** Whether modules start only when asked. That lets files share a chunk. */
  isLazy: boolean;
  /** The text of each source file that was read, by its real path. */
  sources: Map<string, string>;
  bundledPackages: readonly string[];
  /** The modules that stand for one that Node loads and keeps, by esbuild's names for them. */
  leftToNode: Set<string>;
}

const literal = JSON.stringify;
/** The last character keeps esbuild from taking the module's format from an extension. */
const virtual = (id: string): OnResolveResult => ({ path: `${id}!`, namespace: VIRTUAL });

/**
 * Leaves a bundle with no static import, so that it can run as a function. Each callback is a round
 * trip to esbuild's process, so relative imports get none: files are told apart as they load.
 */
export function marblePlugin(project: Project, groups: string[][]): Plugin {
  return {
    name: "marble",
    setup(build) {
      build.onResolve({ filter: /^[^./]/ }, (args) => resolveBare(args, build, project));
      build.onLoad({ filter: /^/, namespace: "file" }, ({ path }) => loadFile(path, project));
      build.onLoad({ filter: /^/, namespace: VIRTUAL }, ({ path }) =>
        loadVirtual(path, project, groups),
      );
    },
  };
}

function resolveBare(
  args: OnResolveArgs,
  build: PluginBuild,
  project: Project,
): OnResolveResult | Promise<OnResolveResult> | undefined {
  const { path, kind } = args;
  if (path.startsWith(`${VIRTUAL}:`)) return virtual(path.slice(VIRTUAL.length + 1));
  if (path === "module" || path === "node:module") return shared(`require:${path}`, project);
  if (isBuiltin(path) || path.startsWith("node:")) return virtual(`require:${path}`);
  if (path === "marble-meta") return virtual(`require:${OWN_LIBRARY}`);
  if (path === "marble-meta/transforms") return virtual(`require:${OWN_TRANSFORMS}`);
  if (path.startsWith("file:")) return { path: fileURLToPath(path) };
  if (/^https?:/.test(path) && kind === "import-statement") {
    return { errors: [{ text: `Node cannot import ${path}. Install the package instead.` }] };
  }
  const isLazy = kind === "dynamic-import" || kind === "require-call";
  return isLazy && args.pluginData === undefined ? resolveLazy(args, build, project) : undefined;
}

/** An import that runs later may be of an optional package, or of one with top-level await. */
async function resolveLazy(
  { path, kind, importer, resolveDir }: OnResolveArgs,
  build: PluginBuild,
  project: Project,
): Promise<OnResolveResult> {
  const found = await build.resolve(path, { kind, importer, resolveDir, pluginData: "again" });
  if (found.errors.length > 0) return external(path, project);
  if (!isLeftToNode(found.path, project.cwd, project.bundledPackages)) return {};
  if (kind === "require-call") return shared(`require:${found.path}`, project);
  return isEsModule(found.path) ? external(pathToFileURL(found.path).href, project) : {};
}

function shared(id: string, { leftToNode }: Project): OnResolveResult {
  leftToNode.add(`${VIRTUAL}:${id}!`);
  return virtual(id);
}

function external(path: string, { leftToNode }: Project): OnResolveResult {
  leftToNode.add(path);
  return { path, external: true };
}

async function loadFile(path: string, project: Project): Promise<OnLoadResult | undefined> {
  const { cwd, sources, rewrites } = project;
  if (isLeftToNode(path, cwd, project.bundledPackages)) {
    project.leftToNode.add(shownPath(cwd, path));
    if (!isEsModule(path)) return { contents: requiring(path) };
    // Only a CommonJS module can have exports that are unknown until it runs.
    const named = `export * from ${literal(`${VIRTUAL}:namespace:${path}`)};`;
    return { contents: `${named} export default __marble.namespace(${literal(path)}).default;` };
  }
  const loader = LOADERS[extname(path).toLowerCase()];
  if (loader === undefined) return undefined;
  try {
    if (!sources.has(path)) sources.set(path, readText(path));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const text = `Cannot read ${shownPath(cwd, path)}. ${code ? `The system says ${code}.` : message}`;
    return { errors: [{ text }] };
  }
  const source = { path, text: sources.get(path)!, loader };
  const rewritten = loader === "json" ? source : await applyRewrites(source, rewrites);
  return { contents: rewritten.text, loader: rewritten.loader };
}

const requiring = (id: string): string => `module.exports = __marble.require(${literal(id)});`;

function loadVirtual(id: string, project: Project, groups: string[][]): OnLoadResult {
  const kind = id.slice(0, id.indexOf(":"));
  const argument = id.slice(kind.length + 1, -1);
  if (kind === "require") return { contents: requiring(argument) };
  if (kind === "namespace") {
    return { contents: `module.exports = __marble.namespace(${literal(argument)});` };
  }
  const lines =
    kind === "entry" ? entryOf(groups[Number(argument)]!, project) : project.imports.map(importing);
  return { contents: lines.join("\n"), resolveDir: project.cwd };
}

const importing = (module: string): string => `import ${literal(module)};`;

/** The exports are assigned, not returned, because one named `then` would pass for a promise. */
function entryOf(paths: string[], { isLazy, imports }: Project): string[] {
  const setUp = imports.length > 0 ? [`${VIRTUAL}:set-up:`] : [];
  const files = paths.map((path) => literal(path));
  if (!isLazy) {
    return [...setUp.map(importing), `import * as all from ${files[0]}; __marble.exported = all;`];
  }
  return [
    ...setUp.map((module) => `require(${literal(module)});`),
    ...files.map((file) => `if (__marble.path === ${file}) __marble.exported = require(${file});`),
  ];
}
