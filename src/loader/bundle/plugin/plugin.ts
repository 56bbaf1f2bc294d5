import type { OnLoadResult, Plugin, PluginBuild } from "esbuild";
import { VIRTUAL, type Build } from "../build.js";
import { prefixOf } from "../file-scope.js";
import { loadFile, requiring } from "./load.js";
import { resolveImport, virtual } from "./resolve.js";

/**
 * Leaves a bundle with no static import, so that it can run as a function. Each callback is a round
 * trip to esbuild's process, so relative imports get none as a rule: files are told apart as they load.
 */
export function pluginsOf(build: Build, groups: string[][]): Plugin[] {
  const own = new RegExp(`^${VIRTUAL}:`);
  const first: Plugin = {
    name: "marble",
    setup(esbuild) {
      esbuild.onResolve({ filter: own }, ({ path }) => virtual(path.replace(own, "")));
      esbuild.onLoad({ filter: /^/, namespace: VIRTUAL }, ({ path }) =>
        loadVirtual(path, build, groups),
      );
    },
  };
  const last: Plugin = {
    name: "marble",
    setup(esbuild) {
      const filter = build.vite || build.prefersTypeScript ? /^/ : /^[^./]/;
      esbuild.onResolve({ filter }, (args) => resolveImport(args, esbuild, build));
      esbuild.onLoad({ filter: /^/ }, (args) => loadFile(args, esbuild, build));
    },
  };
  return [first, ...(build.esbuild?.plugins ?? []).map((it) => adapted(it, build)), last];
}

/** A plug-in of the user's, whose modules work like any other. */
function adapted(plugin: Plugin, { watched }: Build): Plugin {
  const adapt = (esbuild: PluginBuild): PluginBuild => ({
    ...esbuild,
    onResolve: (options, callback) =>
      esbuild.onResolve(options, async (args) => {
        const result = await callback(args);
        // Marble has its own way to leave a package to Node.
        return result?.external ? undefined : result;
      }),
    onLoad: (options, callback) =>
      esbuild.onLoad(options, async (args) => {
        const result = await callback(args);
        for (const path of result?.watchFiles ?? []) watched.add(path);
        const { contents, loader = "js" } = result ?? {};
        if (typeof contents !== "string" || !/^[jt]sx?$/.test(loader)) return result;
        return { ...result, contents: prefixOf(args.path, contents) + contents };
      }),
  });
  return { name: plugin.name, setup: (esbuild) => plugin.setup(adapt(esbuild)) };
}

const literal = JSON.stringify;
const importing = (module: string): string => `import ${literal(module)};`;

function loadVirtual(id: string, build: Build, groups: string[][]): OnLoadResult {
  const kind = id.slice(0, id.indexOf(":"));
  const argument = id.slice(kind.length + 1, -1);
  if (kind === "require") return { contents: requiring(argument) };
  if (kind === "namespace")
    return { contents: `module.exports = __marble.namespace(${literal(argument)});` };
  if (kind === "empty") return { contents: "" };
  const lines =
    kind === "entry" ? entryOf(groups[Number(argument)]!, build) : build.imports.map(importing);
  return { contents: lines.join("\n"), resolveDir: build.cwd };
}

/** The exports are assigned, not returned, because one named `then` would pass for a promise. */
function entryOf(paths: string[], { isLazy, imports }: Build): string[] {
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
