import { createRequire, isBuiltin, Module } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { didYouMean } from "../../definition/spelling.js";
import { packageOf } from "../bundle/packages.js";
import { OWN_FOLDER } from "../paths.js";

// What the modules of a bundle need, which Node would give a module that it loads itself.

/** `import.meta` and `require.resolve` for one file. */
export function scopeOf(filename: string, env: object): object {
  const url = pathToFileURL(filename).href;
  const { resolve } = createRequire(filename);
  const resolveUrl = (specifier: string): string => {
    if (/^\.{0,2}\/|^\w+:/.test(specifier)) return new URL(specifier, url).href;
    return isBuiltin(specifier) ? `node:${specifier}` : pathToFileURL(resolve(specifier)).href;
  };
  return { resolve, meta: { url, filename, dirname: dirname(filename), resolve: resolveUrl, env } };
}

const VITEST_ENV = { MODE: "test", BASE_URL: "/", DEV: true, PROD: false, SSR: true };

/** `import.meta.env` is a live view of `process.env`, as in Vitest, but with its own variables apart. */
export function createMetaEnv(variables: object | undefined): object {
  const own: Record<PropertyKey, unknown> = { ...VITEST_ENV, ...variables };
  const homeOf = (key: string | symbol): Record<PropertyKey, unknown> =>
    typeof key === "symbol" ||
    typeof own[key] === "boolean" ||
    (key in own && !(key in process.env))
      ? own
      : (process.env as typeof own);
  return new Proxy(own, {
    get: (_, key) => homeOf(key)[key],
    set: (_, key, value) => Reflect.set(homeOf(key), key, value),
    has: (_, key) => key in homeOf(key),
    deleteProperty: (_, key) => delete homeOf(key)[key] && delete own[key],
    ownKeys: () => Object.keys({ ...own, ...process.env }),
    getOwnPropertyDescriptor: (_, key) => Object.getOwnPropertyDescriptor(homeOf(key), key),
  });
}

/** Refuses a name that is imported and not exported, as Node does. `id` is esbuild's for the module. */
export function expectExports(exported: object, names: string[], id = "The module"): void {
  const missing = names.find((name) => !(name in exported));
  if (missing === undefined) return;
  const name = id.replace(/^marble:\w+:(.*)!$/, "$1");
  const module = name.startsWith(OWN_FOLDER) ? "marble-meta" : (packageOf(name) ?? name);
  const hint = didYouMean(missing, Object.keys(exported));
  throw new SyntaxError(`${module} has no export named "${missing}".${hint}`);
}

/** How a script gets each module that it names. */
export type Loaders = Map<string, () => unknown>;

interface ScriptModule extends NodeJS.Module {
  _compile(code: string, filename: string): void;
}

/** Has Node compile a CommonJS file, whose requires lead back into the bundle. */
export function runScript(
  standIn: object,
  { path, text, runtime }: { path: string; text: string; runtime: object },
  required: Loaders,
  imported: Loaders,
): void {
  // With a parent, `if (!module.parent)` does not take the file for the program.
  const module = new Module(path, new Module(path)) as unknown as ScriptModule;
  const fromNode = createRequire(path);
  Object.assign(module, {
    filename: path,
    paths: fromNode.resolve.paths("any"),
    require: (id: string): unknown => (required.has(id) ? required.get(id)!() : fromNode(id)),
    import: (id: string): unknown => imported.get(id)!(),
  });
  Object.defineProperty(module, "marble", { value: runtime });
  Object.defineProperty(standIn, "exports", { get: (): unknown => module.exports });
  const prelude = "var __marble_module = module, __marble = module.marble;";
  module._compile(text.includes("__marble") ? prelude + text : text, path);
  module.loaded = true;
}
