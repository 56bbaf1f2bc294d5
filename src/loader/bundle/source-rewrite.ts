import { pathToFileURL } from "node:url";
import type { Loader } from "esbuild";

/** A module of the user's, on its way to the bundler. */
export interface ModuleSource {
  /** The real path of its file. */
  path: string;
  text: string;
  loader: Loader;
}

export interface Rewritten {
  text: string;
  /** A source map, as JSON, from the new text to the old. Needed unless every line stays in place. */
  map?: string;
  loader?: Loader;
}

/** Gives a module other text, or nothing to leave it as it is. */
export type SourceRewrite = (
  source: ModuleSource,
) => Rewritten | undefined | Promise<Rewritten | undefined>;

/** Applies the rewrites in order. The result's source map leads back to the file. */
export async function applyRewrites(
  source: ModuleSource,
  rewrites: readonly SourceRewrite[],
): Promise<ModuleSource & Rewritten> {
  const maps: string[] = [];
  for (const rewrite of rewrites) {
    const { text = source.text, loader = source.loader, map } = (await rewrite(source)) ?? {};
    source = { path: source.path, text, loader };
    if (map !== undefined) maps.unshift(map);
  }
  if (maps.length === 0) return source;
  const { default: remapping } = await import("@jridgewell/remapping");
  const map = remapping(maps, () => null, { excludeContent: true });
  map.sources = map.sources.map(() => pathToFileURL(source.path).href);
  return { ...source, map: map.toString() };
}

export const withSourceMap = ({ text, map }: Rewritten): string =>
  map === undefined ? text : text + sourceMapComment(map);

const NOWHERE = JSON.stringify({
  version: 3,
  sources: ["marble:made-up"],
  names: [],
  mappings: "AAAA",
});

/** Code that stands for a file, and that stacks and coverage must not take for the file's own. */
export const madeUp = (text: string): string => withSourceMap({ text, map: NOWHERE });

export function sourceMapComment(map: string): string {
  const data = Buffer.from(map).toString("base64");
  // In two parts, or tools would take it for the comment of this very file.
  return `\n//# source${"MappingURL"}=data:application/json;base64,${data}\n`;
}
