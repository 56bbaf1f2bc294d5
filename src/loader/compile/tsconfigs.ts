import { existsSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { memoize } from "../memoize.js";
import { ancestorsOf } from "../paths.js";
import { coverageOf, readTsconfig, type Tsconfig } from "./read-tsconfig.js";

/** Finds the tsconfig of each file, as an editor does. It reads each config once. */
export class Tsconfigs {
  private readonly read = memoize(readTsconfig);
  private readonly coverage = memoize(coverageOf);

  private readonly ancestors = memoize(ancestorsOf);

  /** The config in a folder, then those that it refers to, at any depth. */
  private readonly inFolder = memoize((folder: string): Tsconfig[] => {
    const own = ["tsconfig.json", "jsconfig.json"].map((it) => join(folder, it)).find(existsSync);
    const paths = new Set(own === undefined ? [] : [own]);
    for (const path of paths) for (const it of this.read(path).references) paths.add(it);
    return [...paths].map((path) => this.read(path));
  });

  /** The nearest config that includes the file. If none does, the one that best stands in. */
  readonly of = memoize((file: string): Tsconfig | undefined => {
    let nearest: Tsconfig[] = [];
    let hasLeftPackage = false;
    for (const folder of this.ancestors(dirname(file))) {
      if (folder.endsWith(`${sep}node_modules`)) return undefined;
      const configs = this.inFolder(folder);
      // A config that lists nothing is often only a base, and takes no file from another package.
      const isRival = (it: Tsconfig): boolean => !hasLeftPackage || Boolean(it.include ?? it.files);
      const owners = configs.filter((it) => isRival(it) && this.coverage(it)(file));
      if (owners.length > 0) return owners[0] === configs[0] ? configs[0] : forSources(owners);
      if (nearest.length === 0) nearest = configs;
      hasLeftPackage ||= nearest.length > 0 && existsSync(join(folder, "package.json"));
    }
    return standIn(nearest);
  });
}

/** Where a config only lists others, as in Vite's templates, the one for the sources has the options. */
function standIn([first, ...referenced]: Tsconfig[]): Tsconfig | undefined {
  const listed = first?.include ?? first?.files;
  if (listed === undefined || listed.length > 0) return first;
  const beside = referenced.filter(({ path }) => dirname(path) === dirname(first!.path));
  return forSources(beside) ?? first;
}

const forSources = (configs: Tsconfig[]): Tsconfig | undefined =>
  configs.find(({ options }) => options.paths ?? options.baseUrl ?? options.jsx) ?? configs[0];

/** Where `paths` and `baseUrl` send an import, best first. */
export function mappedPaths(specifier: string, { options }: Tsconfig): string[] {
  const { paths, baseUrl } = options;
  const inBase = baseUrl ? [join(baseUrl, specifier)] : [];
  if (paths && Object.hasOwn(paths, specifier)) return [...paths[specifier]!, ...inBase];
  const [best] = Object.entries(paths ?? {})
    .map(([alias, targets]) => ({ ends: alias.split("*") as [string, string?], targets }))
    .filter(
      ({ ends: [a, z] }) => z !== undefined && specifier.startsWith(a) && specifier.endsWith(z),
    )
    .sort((a, b) => b.ends[0].length - a.ends[0].length);
  if (best === undefined) return inBase;
  const star = specifier.slice(best.ends[0].length, specifier.length - best.ends[1]!.length);
  return [...best.targets.map((target) => target.replace("*", () => star)), ...inBase];
}
