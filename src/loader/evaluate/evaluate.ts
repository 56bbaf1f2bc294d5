import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { types } from "node:util";
import { untimed, type Task } from "../../engine/scheduler/task.js";
import { counters } from "../../instrument/counters.js";
import type { Bundle } from "../bundle/bundle.js";
import { memoize } from "../memoize.js";
import { OWN_FOLDER, ownRequire } from "../paths.js";
import { alreadyCompiled, compile, textOfScript } from "./compile.js";
import { createMetaEnv, expectExports, runScript, scopeOf, type Loaders } from "./module-scope.js";

export type Exports = Record<string, unknown>;

/** Wraps the first load of each installed package and built-in module. */
export type AroundPackage = <Result>(load: () => Result, id: string) => Result;

const requires = new Map<AroundPackage, (id: string) => unknown>();
const namespaces = new Map<string, object>();

function requireThrough(around: AroundPackage): (id: string) => unknown {
  if (!requires.has(around))
    requires.set(
      around,
      memoize((id: string) => around((): unknown => ownRequire(id), id)),
    );
  return requires.get(around)!;
}

/** Has every package load afresh. False if one cannot: Node keeps ES modules and addons for good. */
export function unloadPackages(): boolean {
  const { cache } = ownRequire;
  const paths = Object.keys(cache).filter((path) => !path.startsWith(OWN_FOLDER));
  const stays = (path: string): boolean =>
    path.endsWith(".node") || types.isModuleNamespaceObject(cache[path]?.exports);
  if (namespaces.size > 0 || paths.some(stays)) return false;
  for (const path of paths) delete cache[path];
  requires.clear();
  return true;
}

/** `require` cannot give this ES module's namespace. It has top-level await, for example. */
class NeedsImport extends Error {
  constructor(readonly path: string) {
    super(`${path} can only be loaded with import. Import it at the top of the test file.`);
  }
}

/** Runs a bundle, and returns the exports of its test file. Its code finds `lent` in `__marble`. */
export function* evaluate(
  bundle: Bundle,
  cwd: string,
  around: AroundPackage,
  lent?: object,
): Task<{ exported: Exports }> {
  const { run } = alreadyCompiled(bundle) ?? (yield* untimed(() => compile(bundle, cwd)));
  const require = requireThrough(around);
  const namespace = (path: string): object =>
    namespaces.get(path) ?? requireNamespace(path, require);
  const metaEnv = createMetaEnv(bundle.metaEnv);
  const runtime = {
    path: bundle.path,
    exported: {} as Exports,
    require,
    namespace,
    isNamespace: types.isModuleNamespaceObject,
    expectExports,
    scopeOf: (path: string): object => scopeOf(path, metaEnv),
    runScript: (standIn: object, path: string, required: Loaders, imported: Loaders): void =>
      runScript(
        standIn,
        { path, text: textOfScript(path, bundle, cwd), runtime },
        required,
        imported,
      ),
    counters,
  };
  for (const [name, value] of Object.entries(bundle.env ?? {})) process.env[name] ??= value;
  Object.assign(runtime, lent);
  for (;;) {
    try {
      yield run(runtime, createRequire(bundle.path));
      return { exported: asExports(runtime.exported) };
    } catch (error) {
      if (!(error instanceof NeedsImport)) throw error;
      const { path } = error;
      yield import(pathToFileURL(path).href).then(
        (loaded: object) => void namespaces.set(path, loaded),
      );
    }
  }
}

/** What a CommonJS file assigns to `module.exports` is also its default export. */
function asExports(exported: Exports): Exports {
  if (Array.isArray(exported)) return { default: exported };
  return Object(exported).__esModule ? exported : { default: exported, ...exported };
}

function requireNamespace(path: string, require: (id: string) => unknown): object {
  // Yarn PnP has no say in the imports of an ES module that is required.
  if (process.versions.pnp) throw new NeedsImport(path);
  try {
    const loaded = require(path);
    if (types.isModuleNamespaceObject(loaded)) return loaded as object;
  } catch (error) {
    const { code } = Object(error) as { code?: unknown };
    if (code !== "ERR_REQUIRE_ASYNC_MODULE" && code !== "ERR_REQUIRE_ESM") throw error;
  }
  throw new NeedsImport(path);
}
