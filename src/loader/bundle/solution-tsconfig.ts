import { dirname, resolve } from "node:path";
import { readSource } from "../source-maps/source-text.js";
import { nearestTsconfig } from "../typecheck/tsconfig.js";

/**
 * Vite's templates keep `paths` in a config that tsconfig.json only refers to, and esbuild does not
 * follow references. Returns that config for a file, if there is one.
 */
export function referencedTsconfig(file: string): string | undefined {
  const nearest = nearestTsconfig(file);
  if (nearest === undefined) return undefined;
  // A tsconfig may have comments, so it is searched rather than parsed.
  const references = [...readSource(nearest).matchAll(/"path"\s*:\s*"([^"]+\.json)"/g)];
  return references
    .map(([, path]) => resolve(dirname(nearest), path!))
    .find(
      (path) => dirname(path) === dirname(nearest) && /"(?:paths|baseUrl)"/.test(readSource(path)),
    );
}
