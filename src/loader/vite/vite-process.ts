import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { stripVTControlCharacters } from "node:util";
import type * as Vite from "vite";
import type { Answer, Code, Question, Service } from "./messages.js";

// The entry point of Vite's process. It keeps to the interface that Vite 5 to 8 share.

/** The parts of Vitest's `test` key that bear on loading. */
interface TestConfig {
  alias?: Vite.AliasOptions;
  env?: Record<string, string>;
  environment?: string;
  server?: { deps?: { inline?: true | (string | RegExp)[] } };
}

const testOf = (config: object): TestConfig => (config as { test?: TestConfig }).test ?? {};

let server: Vite.ViteDevServer;
/** As under Vitest, components are compiled for a browser if the tests have a DOM. */
let ssr = true;

const service: Service = {
  async open(configFile, conditions) {
    const vite = await importVite();
    server = await vite.createServer({
      configFile: configFile ?? false,
      mode: "test",
      logLevel: "silent",
      plugins: [onlyForTransforms(conditions)],
    });
    const { config } = server;
    const test = testOf(config);
    ssr = !["jsdom", "happy-dom"].includes(test.environment ?? "");
    const bundled = [config.ssr.noExternal, test.server?.deps?.inline].flat();
    return {
      metaEnv: { ...config.env, SSR: ssr },
      env: test.env ?? {},
      bundled: bundled.flatMap((it) => (it === true ? /^/ : (it ?? []))),
      files: config.configFileDependencies,
    };
  },

  async resolve(specifier, importer) {
    const found = await server.pluginContainer.resolveId(specifier, importer, { ssr });
    return found === null || found.external || /^\0?__vite-/.test(found.id) ? undefined : found.id;
  },

  async load(id) {
    await server.moduleGraph.ensureEntryFromUrl(id, ssr);
    const loaded = await server.pluginContainer.load(id, { ssr });
    if (typeof loaded === "string") return { text: loaded };
    return loaded ? codeOf(loaded) : undefined;
  },

  transform: async (id, text) => codeOf(await server.pluginContainer.transform(text, id, { ssr })),
};

function codeOf({ code, map }: { code: string; map?: unknown }): Code {
  const json = typeof map === "string" ? map : JSON.stringify(map ?? {});
  return { text: code, map: /"mappings":"[^"]/.test(json) ? json : undefined };
}

/** A project that has only Vitest has Vite as a dependency of that. */
async function importVite(): Promise<typeof Vite> {
  const find = (name: string, folder: string): string | undefined => {
    try {
      return dirname(createRequire(join(folder, "any")).resolve(`${name}/package.json`));
    } catch {
      return undefined;
    }
  };
  const folder =
    find("vite", process.cwd()) ?? find("vite", find("vitest", process.cwd()) ?? process.cwd());
  if (folder === undefined)
    throw new Error(
      "The project has no Vite. Run `npm install --save-dev vite`, or leave out --vite.",
    );
  return (await import(pathToFileURL(join(folder, "dist/node/index.js")).href)) as typeof Vite;
}

/** Keeps the server from listening, watching and writing, and leaves imports for esbuild to follow. */
function onlyForTransforms(conditions: string[]): Vite.Plugin {
  return {
    name: "marble",
    enforce: "post",
    config: (config) => ({
      appType: "custom",
      resolve: { alias: testOf(config).alias },
      server: { middlewareMode: true, hmr: false, ws: false, preTransformRequests: false },
    }),
    configResolved(config) {
      config.server.watch = null;
      const analysis = config.plugins.find(({ name }) => name === "vite:import-analysis");
      delete analysis?.transform;
      for (const it of [config, config.ssr, ...Object.values(config.environments ?? {})]) {
        Object.assign(it.optimizeDeps, { noDiscovery: true, include: [] });
        it.resolve?.conditions?.push(...conditions);
      }
    },
  };
}

function failureOf(error: unknown): Pick<Answer, "error" | "place"> {
  const { message = String(error), loc, id } = Object(error) as Partial<Vite.Rollup.RollupError>;
  const file = (loc?.file ?? id)?.replace(/\?.*/, "");
  const place = loc?.line && file ? { file, line: loc.line, column: loc.column } : undefined;
  return { error: stripVTControlCharacters(message), place };
}

process.on("message", ({ id, method, args }: Question) => {
  const call = service[method].bind(service) as (...args: unknown[]) => Promise<unknown>;
  call(...args).then(
    (value) => process.send!({ id, value }),
    (error: unknown) => process.send!({ id, ...failureOf(error) }),
  );
});
process.on("disconnect", () => process.exit());
