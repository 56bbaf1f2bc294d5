import type { EsbuildSettings } from "../../definition/settings/config.js";
import { findSettingsProblem, RUN_RULES } from "../../definition/settings/settings-rules.js";
import { didYouMean } from "../../definition/spelling.js";
import {
  isRecord,
  listOf,
  objectOf,
  optional,
  rule,
  text,
  type Rule,
  type Rules,
} from "../../values/rules.js";

const recordOf = (wants: string, accepts: (key: string, value: string) => boolean): Rule =>
  rule(
    wants,
    (it) =>
      isRecord(it) &&
      Object.entries(it).every(([key, value]) => typeof value === "string" && accepts(key, value)),
  );

const LOADERS = [
  "js",
  "jsx",
  "ts",
  "tsx",
  "json",
  "text",
  "base64",
  "binary",
  "dataurl",
  "file",
  "empty",
];

const ESBUILD_RULES: Rules<EsbuildSettings> = {
  alias: optional(
    recordOf('an object such as { "@": "./src" }', (name, to) => name !== "" && to !== ""),
  ),
  define: optional(
    recordOf('an object of code in strings, such as { __DEV__: "true" }', () => true),
  ),
  loader: optional(
    recordOf(
      `an object such as { ".sql": "text" }, with the loaders ${LOADERS.join(", ")}`,
      (extension, loader) => extension.startsWith(".") && LOADERS.includes(loader),
    ),
  ),
  conditions: optional(listOf(text)),
  plugins: optional(
    listOf(
      rule(
        "an esbuild plug-in, with a name and a setup function (those of Vite need --vite)",
        (it) => isRecord(it) && typeof it.name === "string" && typeof it.setup === "function",
      ),
    ),
  ),
};

/** What is wrong with the default export of a config file, as a sentence. */
export function findConfigProblem(config: unknown): string | undefined {
  if (!isRecord(config)) return "It must have `export default defineConfig({ … })`.";
  const keys = Object.keys(ESBUILD_RULES);
  const stranger = Object.keys(isRecord(config.esbuild) ? config.esbuild : {}).find(
    (it) => !keys.includes(it),
  );
  if (stranger !== undefined) {
    const hint = didYouMean(stranger, keys) || ` The settings there are: ${keys.join(", ")}.`;
    return `"esbuild.${stranger}" is not a setting.${hint}`;
  }
  return findSettingsProblem(config, { ...RUN_RULES, esbuild: objectOf(ESBUILD_RULES) });
}

/** The same for the `"marble"` key of a package.json. */
export function findManifestProblem(settings: unknown): string | undefined {
  if (isRecord(settings) && "esbuild" in settings)
    return '"esbuild" can only be given in marble.config.ts. Move the settings there.';
  return findSettingsProblem(settings, RUN_RULES);
}
