import type { Message } from "esbuild";
import type { EsbuildSettings } from "../../definition/settings/config.js";
import type { Tsconfig } from "../compile/read-tsconfig.js";
import type { Tsconfigs } from "../compile/tsconfigs.js";
import type { Vite } from "../vite/vite.js";
import type { Rewritten, SourceRewrite } from "./source-rewrite.js";

/** The namespace of the modules that Marble makes up. Their paths are `kind:argument`. */
export const VIRTUAL = "marble";
/** That of the modules that Vite makes up. Their paths are its ids, in URL encoding. */
export const VITE = "vite";

export interface BundleOptions {
  cwd: string;
  /** Modules that run before each test file. */
  imports: readonly string[];
  listInputs?: boolean;
  /** Applied to each module of the user's as it was saved, before Marble's own. */
  rewrites?: readonly SourceRewrite[];
  /** Installed packages to bundle, and so to rewrite, like the user's own modules. */
  bundledPackages?: readonly string[];
  esbuild?: EsbuildSettings;
  vite?: Vite;
}

/** One build: how it goes, and what it learns of its modules. */
export interface Build extends BundleOptions {
  tsconfigs: Tsconfigs;
  /** The config that covers the test files. */
  tsconfig: Tsconfig | undefined;
  /** It keeps a compiler, which all builds of a run share. */
  withMetadata: SourceRewrite;
  /** Whether modules start only when asked. That lets files share a chunk. */
  isLazy: boolean;
  /** Whether every import is checked for a .ts file beside the .js file that it names. */
  prefersTypeScript: boolean;
  /** The text of each source file that was read, by its real path. */
  sources: Map<string, string>;
  /** The source map of each file that was rewritten, by its real path. */
  maps: Map<string, string>;
  /** The text of each CommonJS file that is kept out of the bundle, by its real path. */
  scripts: Map<string, Rewritten>;
  /** The modules that stand for one that Node loads and keeps, by esbuild's names for them. */
  leftToNode: Set<string>;
  /** The JavaScript files that have a TypeScript namesake, by esbuild's names for them. */
  leftovers: Set<string>;
  /** Warnings about the scripts, which the build itself does not parse. */
  remarks: Map<string, Message[]>;
  /** Other files whose change would change the bundles. */
  watched: Set<string>;
}
