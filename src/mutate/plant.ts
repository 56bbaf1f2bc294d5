import { UsageError } from "../definition/errors.js";
import { countBranches } from "../instrument/count-branches.js";
import { plantMutants, type Planted } from "../instrument/mutants/plant.js";
import type { Syntax } from "../instrument/parse.js";
import type { Bundle } from "../loader/bundle/bundle.js";
import type { SourceRewrite } from "../loader/bundle/source-rewrite.js";
import { shownPath } from "../loader/paths.js";
import type { Mutant, Mutation } from "../report/mutation.js";
import { bundleSuite, type RunOptions } from "../runner/options.js";

/** Where to plant mutants. */
export interface Targets {
  /** Gets the real path of each module that the tests import. */
  hasFile(path: string): boolean;
  /** Narrows a module to the mutants that start at some offsets. */
  hasOffset?(path: string, offset: number): boolean;
  /** Applied before the mutants are planted. */
  rewrites?: readonly SourceRewrite[];
}

export interface Planting {
  bundles: Bundle[];
  files: Mutation["files"];
  /** By the keys of their switches, in the order of the files and their text. */
  mutants: Map<number, Mutant>;
}

/** Builds the test files once, with all mutants behind switches. Throws `UsageError`. */
export async function plant(
  paths: string[],
  options: RunOptions,
  targets: Targets,
): Promise<Planting> {
  const modules = new Map<string, { source: string; mutants: Planted[] }>();
  const firstKeys = new Map<string, number>();
  let keys = 0;
  const withMutants: SourceRewrite = ({ path, text, loader }) => {
    if (!targets.hasFile(path)) return undefined;
    // The bundler may ask for a module more than once.
    if (!firstKeys.has(path)) firstKeys.set(path, keys);
    const planted = plantMutants(text, loader as Syntax, firstKeys.get(path));
    if (planted === undefined) {
      throw new Error("Marble cannot parse this module. Leave it out with --mutate '!PATH'.");
    }
    keys = Math.max(keys, firstKeys.get(path)! + planted.mutants.length);
    const mutants = planted.mutants.filter((it) => targets.hasOffset?.(path, it.offset) ?? true);
    if (mutants.length > 0) modules.set(shownPath(options.cwd, path), { source: text, mutants });
    return planted;
  };
  const rewrites = [...(targets.rewrites ?? []), withMutants, countBranches];
  const bundles = (await bundleSuite(paths, options, { rewrites })).map((bundle) => {
    if (bundle.errors === undefined) return bundle;
    const { text, frames } = bundle.errors[0]!;
    throw new UsageError(`No mutants can be planted in ${frames[0]?.file ?? bundle.file}. ${text}`);
  });

  const files = [...modules.keys()].sort();
  const mutants = new Map<number, Mutant>();
  for (const file of files) {
    const inOrder = modules.get(file)!.mutants.toSorted((a, b) => a.offset - b.offset);
    for (const { key, offset: _, exemption, ...change } of inOrder) {
      const status = exemption === undefined ? "pending" : "exempt";
      const unjudged = { status, reachedBy: [], catches: [] } satisfies Partial<Mutant>;
      const reason = exemption ? { reason: exemption } : {};
      mutants.set(key, { id: mutants.size, file, ...change, ...unjudged, ...reason });
    }
  }
  return {
    bundles,
    mutants,
    files: files.map((file) => ({ file, source: modules.get(file)!.source })),
  };
}
