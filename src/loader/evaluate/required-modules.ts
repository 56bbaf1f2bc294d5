import type { Bundle } from "../bundle/bundle.js";
import { isLeftToNode } from "../bundle/packages.js";
import { OWN_FOLDER, ownRequire } from "../paths.js";

export type RequiredModules = NodeJS.Dict<NodeJS.Module>;

const { cache, main } = ownRequire;

/** Takes out of Node's cache the project's modules that a test file loaded past the bundler. */
export function takeRequiredModules({ usesPackages }: Bundle, cwd: string): RequiredModules {
  const taken: RequiredModules = {};
  for (const path of usesPackages ? Object.keys(cache) : []) {
    if (path.startsWith(OWN_FOLDER) || cache[path] === main || isInstalled(path, cwd)) continue;
    taken[path] = cache[path];
    delete cache[path];
  }
  return taken;
}

export function putBackRequiredModules(modules: RequiredModules): void {
  Object.assign(cache, modules);
}

const verdicts = new Map<string, boolean>();

function isInstalled(path: string, cwd: string): boolean {
  // A package's JSON stays too, though the bundler would take it.
  if (!verdicts.has(path)) verdicts.set(path, isLeftToNode(path.replace(/\.json$/, ".js"), cwd));
  return verdicts.get(path)!;
}
