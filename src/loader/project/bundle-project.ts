import { dirname, resolve } from "node:path";
import { asList, type RunSettings } from "../../definition/settings/settings.js";
import { groupBy } from "../../values/group-by.js";
import { conditionsOf } from "../bundle/build-options.js";
import { bundleAll, type BrokenFile, type Bundle, type BundleOptions } from "../bundle/bundle.js";
import { FILE_SCOPE } from "../bundle/file-scope.js";
import { Tsconfigs } from "../compile/tsconfigs.js";
import { memoize } from "../memoize.js";
import { Vite, viteRootOf } from "../vite/vite.js";
import { readEnvFiles, readViteEnv, viteEnvFiles } from "./env-files.js";
import type { Project } from "./projects.js";

/** Bundles test files that have the same settings, and gives each its variables. Throws `UsageError`. */
export async function bundleProject(
  paths: string[],
  settings: RunSettings,
  project: Project | undefined,
  more: Partial<BundleOptions> & { cwd: string },
): Promise<(Bundle | BrokenFile)[]> {
  const options = { imports: asList(settings.import), esbuild: project?.esbuild, ...more };
  const envFiles = asList(settings.envFile);
  const env = readEnvFiles(envFiles, more.cwd);
  const watched = [...(project?.files ?? []), ...envFiles.map((it) => resolve(more.cwd, it))];
  const rootOf = memoize(viteRootOf);
  const viteEnvOf = memoize(readViteEnv);

  const complete = (bundle: Bundle | BrokenFile, vite?: Vite): void => {
    if (bundle.errors !== undefined) return;
    const files = [...watched, ...(vite?.settings.files ?? [])];
    bundle.env = { ...env, ...vite?.settings.env };
    if (bundle.chunk.code.includes(FILE_SCOPE["import.meta"])) {
      const root = rootOf(dirname(bundle.path));
      bundle.metaEnv = vite?.settings.metaEnv ?? viteEnvOf(root);
      files.push(...viteEnvFiles(root));
    }
    if (more.listInputs) for (const path of files) bundle.inputs.set(path, bundle.inputs.get(path));
  };

  const groups = groupBy(paths, (path) => (settings.vite ? rootOf(dirname(path)) : undefined));
  const made: (Bundle | BrokenFile)[] = [];
  for (const [root, group] of groups) {
    const custom = root && new Tsconfigs().of(group[0]!)?.options.customConditions;
    const conditions = conditionsOf(custom || [], project?.esbuild);
    const vite = root === undefined ? undefined : await Vite.open(root, env, conditions);
    const bundles = await bundleAll(group, { ...options, vite }).finally(() => vite?.close());
    for (const bundle of bundles) complete(bundle, vite);
    made.push(...bundles);
  }
  return made;
}
