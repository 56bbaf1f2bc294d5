import type { Loader, Plugin } from "esbuild";
import type { RunSettings } from "./settings.js";

/** How your modules are bundled. The keys mean what they do in esbuild. */
export interface EsbuildSettings {
  /** Imports to replace. A relative path starts from the folder of the config file. */
  alias?: Readonly<Record<string, string>>;
  /** Names to replace with code, such as `{ __DEV__: "true" }`. */
  define?: Readonly<Record<string, string>>;
  /** How to read other kinds of files, such as `{ ".sql": "text" }`. */
  loader?: Readonly<Record<string, Loader>>;
  /** More conditions for the `exports` and `imports` of packages. */
  conditions?: readonly string[];
  plugins?: readonly Plugin[];
}

/** The default export of marble.config.ts. */
export interface Config extends RunSettings {
  esbuild?: EsbuildSettings;
}

/** Gives the settings in marble.config.ts their type. */
export const defineConfig = (config: Config): Config => config;
