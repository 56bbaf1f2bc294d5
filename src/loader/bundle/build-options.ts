import type { BuildOptions } from "esbuild";
import type { EsbuildSettings } from "../../definition/settings/config.js";
import { FILE_SCOPE } from "./file-scope.js";
import { OPEN_IMPORTS } from "./warnings.js";

export const BUILD_OPTIONS = {
  bundle: true,
  sourcemap: "external",
  sourcesContent: false,
  legalComments: "none",
  logLevel: "silent",
  logOverride: { ...OPEN_IMPORTS, "ambiguous-reexport": "warning" },
  // Only this format allows top-level await.
  format: "esm",
  banner: { js: 'module.exports = async function (__marble, require) { "use strict";' },
  footer: { js: "};" },
  define: FILE_SCOPE,
  // The rest makes code resolve and run as it does under Node.
  platform: "node",
  target: `node${process.versions.node}`,
  // Left as it is, a top-level `using` would last to the end of the bundle, not of its module.
  supported: { using: false },
  mainFields: ["main"],
  resolveExtensions: ".tsx .ts .jsx .js .mts .mjs .cts .cjs .json .node".split(" "),
  keepNames: true,
  treeShaking: false,
  ignoreAnnotations: true,
} satisfies BuildOptions;

const CONDITION_FLAG = /(?:^|\s)"?(?:--conditions|-C)(?:=|\s+)"?([^\s"]+)/g;

/** Node's own conditions and those that it was started with, a tsconfig's, and the config file's. */
export function conditionsOf(custom: string[], settings: EsbuildSettings | undefined): string[] {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
  const given = [...flags.matchAll(CONDITION_FLAG)].map(([, condition]) => condition!);
  return ["node-addons", "module-sync", ...given, ...custom, ...(settings?.conditions ?? [])];
}
