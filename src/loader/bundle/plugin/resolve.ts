import { isBuiltin } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import type {
  ImportKind,
  OnResolveArgs,
  OnResolveResult,
  PluginBuild,
  ResolveResult,
} from "esbuild";
import { mappedPaths } from "../../compile/tsconfigs.js";
import { OWN_LIBRARY, OWN_TRANSFORMS } from "../../paths.js";
import { resolveWithVite } from "../../vite/vite-modules.js";
import { BUILD_OPTIONS, conditionsOf } from "../build-options.js";
import { VIRTUAL, type Build } from "../build.js";
import { bundler } from "../bundler.js";
import { isEsModule, isLeftToNode, typeScriptBeside } from "../packages.js";

/** The last character keeps esbuild from taking the module's format from an extension. */
export const virtual = (id: string): OnResolveResult => ({ path: `${id}!`, namespace: VIRTUAL });

const PROVIDED = new Map([
  ["marble-meta", `require:${OWN_LIBRARY}`],
  ["marble-meta/transforms", `require:${OWN_TRANSFORMS}`],
  // These only tell Next's bundler on which side a module may run.
  ["server-only", "empty:"],
  ["client-only", "empty:"],
]);

const BARE = /^[^./]/;
const PACKAGE_NAME = /^(?:@[^/]+\/)?\w/;

/** Marks a question that Marble puts to esbuild's own resolver. */
const AGAIN = Symbol("again");

/** Where an import leads, or nothing to leave that to esbuild. */
export async function resolveImport(
  args: OnResolveArgs,
  esbuild: PluginBuild,
  build: Build,
): Promise<OnResolveResult | undefined> {
  if (args.pluginData === AGAIN) return undefined;
  const { kind, importer, resolveDir } = args;
  const find = async (path: string): Promise<ResolveResult | undefined> =>
    ifFound(await esbuild.resolve(path, { kind, importer, resolveDir, pluginData: AGAIN }));
  const path = aliased(args.path, build);
  if (PROVIDED.has(path)) return virtual(PROVIDED.get(path)!);
  if (path.startsWith("file:")) return { path: fileURLToPath(path) };
  if (/^https?:/.test(path) && kind === "import-statement") {
    return { errors: [{ text: `Node cannot import ${path}. Install the package instead.` }] };
  }
  let found: OnResolveResult | undefined = build.vite && (await resolveWithVite(path, args, build));
  if (!found && (isBuiltin(path) || path.startsWith("node:"))) {
    const id = `require:${path}`;
    return /^(?:node:)?module$/.test(path) ? shared(virtual(id), build) : virtual(id);
  }
  found ??= await underImportersTsconfig({ ...args, path }, find, build);
  if (path !== args.path) found ??= await find(path);
  if (build.prefersTypeScript && /\.[cm]?jsx?$/.test(path) && /\.[cm]?tsx?$/.test(importer)) {
    const source = typeScriptBeside((found ?? (await find(path)))?.path ?? "");
    if (source !== undefined) return { path: source };
  }
  const isLater = kind === "dynamic-import" || kind === "require-call";
  if (!found && !(isLater ? BARE : PACKAGE_NAME).test(path)) return undefined;
  const target = found ?? (await find(path));
  // An import that runs later may be of an optional package.
  if (target === undefined) return isLater ? shared({ path, external: true }, build) : undefined;
  return (target.suffix ? undefined : ifLeftToNode(target.path!, kind, build)) ?? found;
}

/** What stands for a file in the bundle, if Node is to load it. */
function ifLeftToNode(path: string, kind: ImportKind, build: Build): OnResolveResult | undefined {
  if (!isLeftToNode(path, build.cwd, build.bundledPackages) || build.vite?.bundles(path))
    return undefined;
  if (kind === "require-call" || !isEsModule(path))
    return shared(virtual(`require:${path}`), build);
  if (kind !== "dynamic-import") return shared(virtual(`namespace:${path}`), build);
  // It may have top-level await.
  return shared({ path: pathToFileURL(path).href, external: true }, build);
}

const ifFound = (result: ResolveResult): ResolveResult | undefined =>
  result.errors.length === 0 ? result : undefined;

/** Notes that all files of a process would share this module. */
function shared(result: OnResolveResult, build: Build): OnResolveResult {
  build.leftToNode.add(result.external ? result.path! : `${VIRTUAL}:${result.path}`);
  return result;
}

/** esbuild's own `alias` would come too late for a built-in module, and refuses some names. */
function aliased(path: string, { esbuild }: Build): string {
  const [match] = Object.entries(esbuild?.alias ?? {})
    .filter(([name]) => path === name || path.startsWith(`${name}/`))
    .sort(([a], [b]) => b.length - a.length);
  return match === undefined ? path : match[1] + path.slice(match[0].length);
}

/** A build knows the `paths` and `customConditions` of one tsconfig, and its modules may have others. */
async function underImportersTsconfig(
  args: OnResolveArgs,
  find: (path: string) => Promise<ResolveResult | undefined>,
  build: Build,
): Promise<ResolveResult | undefined> {
  if (!BARE.test(args.path)) return undefined;
  const own = args.namespace === "file" ? build.tsconfigs.of(args.importer) : undefined;
  for (const path of own && own !== build.tsconfig ? mappedPaths(args.path, own) : []) {
    const found = await find(path);
    if (found !== undefined) return found;
  }
  const custom = build.tsconfig?.options.customConditions ?? [];
  const more = own?.options.customConditions?.filter((it) => !custom.includes(it)) ?? [];
  if (more.length > 0) return findUnder([...custom, ...more], args, build);
  // A package may name its sources under a condition and not publish them. TypeScript then goes on.
  return custom.length > 0 && !(await find(args.path)) ? findUnder([], args, build) : undefined;
}

/** Conditions are fixed for a build, so it takes another to resolve under others. */
async function findUnder(
  custom: string[],
  { path, kind, importer, resolveDir }: OnResolveArgs,
  build: Build,
): Promise<ResolveResult | undefined> {
  let found: ResolveResult | undefined;
  const setup = (esbuild: PluginBuild): void =>
    esbuild.onStart(
      async () =>
        void (found = ifFound(await esbuild.resolve(path, { kind, importer, resolveDir }))),
    );
  await bundler().build({
    ...BUILD_OPTIONS,
    absWorkingDir: build.cwd,
    outdir: build.cwd,
    conditions: conditionsOf(custom, build.esbuild),
    plugins: [{ name: "resolve", setup }],
  });
  return found;
}
