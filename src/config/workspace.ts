import { dirname, sep } from "node:path";
import { asList } from "../definition/settings/settings.js";
import { discover, type Discovery, type Search } from "../loader/discovery/discover.js";
import { CONFIG_NAMES, Projects } from "../loader/project/projects.js";
import fastGlob from "fast-glob";

/** As `discover`, but a package below that has its own `include` or `exclude` is searched by them. */
export async function discoverInWorkspace(targets: string[], search: Search): Promise<Discovery> {
  const { cwd, root } = search;
  const projects = Projects.ofRun(cwd);
  const found = discover(targets, search);
  // A package's `include` may name files that the search above has not looked for.
  const mayAdd = search.include.length === 0 && projects.isWorkspace(root);
  const folders = new Set(
    [...found.paths, ...(mayAdd ? settingsFilesIn(search) : [])].map(dirname),
  );
  const members = new Set(await Promise.all([...folders].map(projects.around)));
  let { paths, unmatched } = found;
  // An inner package comes later, and so has the last word on its files.
  for (const member of [...members]
    .filter((it) => it !== undefined)
    .sort((a, b) => a.folder.length - b.folder.length)) {
    const [include, exclude] = [asList(member.settings.include), asList(member.settings.exclude)];
    if (!member.folder.startsWith(root + sep) || include.length + exclude.length === 0) continue;
    const isInside = (path: string): boolean => path.startsWith(member.folder + sep);
    const from = targets.length === 0 ? member.folder : cwd;
    const own = discover(targets, { cwd: from, root: member.folder, include, exclude });
    const inside = new Set(own.paths.filter(isInside));
    paths = paths.filter((path) => !isInside(path) || inside.has(path));
    if (!mayAdd) continue;
    paths = [...new Set([...paths, ...inside])].sort();
    unmatched = unmatched.filter((target) => own.unmatched.includes(target));
  }
  return { ...found, paths, unmatched };
}

function settingsFilesIn({ cwd, root, exclude }: Search): string[] {
  const ignore = ["**/node_modules/**", "**/.*/**", ...exclude];
  const options = {
    cwd: root,
    ignore,
    absolute: true,
    followSymbolicLinks: false,
    suppressErrors: true,
  };
  const files = fastGlob.sync(`**/{package.json,${CONFIG_NAMES.join()}}`, options);
  return files.filter((path) => path.startsWith(cwd + sep));
}
