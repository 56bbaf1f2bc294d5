import type { OnLoadResult } from "esbuild";
import type { Build } from "../bundle/build.js";
import { withFileScope } from "../bundle/file-scope.js";
import {
  applyRewrites,
  withSourceMap,
  type ModuleSource,
  type SourceRewrite,
} from "../bundle/source-rewrite.js";
import { underOwnTsconfig, withJsxPragma } from "./compiler-options.js";

/** Takes a module of the user's from its saved text to the one that is bundled. */
export async function compileModule(
  source: ModuleSource,
  build: Build,
  compiler: SourceRewrite = underOwnTsconfig(build.tsconfigs, build.tsconfig),
): Promise<OnLoadResult> {
  const { error, sources = [] } = build.tsconfigs.of(source.path) ?? {};
  for (const path of sources) build.watched.add(path);
  if (error !== undefined) throw new Error(error);
  const rewrites = [
    ...(build.rewrites ?? []),
    build.withMetadata,
    withJsxPragma,
    compiler,
    withFileScope,
  ];
  const result = await applyRewrites(source, rewrites);
  if (result.map !== undefined) build.maps.set(source.path, result.map);
  // JSX may stand in a .js file, and means nothing else there.
  return {
    contents: withSourceMap(result),
    loader: result.loader === "js" ? "jsx" : result.loader,
  };
}
