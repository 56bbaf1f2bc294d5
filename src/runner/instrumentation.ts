import { dirname } from "node:path";
import { asksForGuidance, asList, type RunSettings } from "../definition/settings/settings.js";
import type { Constants } from "../engine/inputs/random/notable.js";
import { constantsIn, rankConstants, type ModuleConstants } from "../instrument/constants.js";
import type { BrokenFile, Bundle, BundleOptions } from "../loader/bundle/bundle.js";
import type { SourceRewrite } from "../loader/bundle/source-rewrite.js";
import { readText } from "../loader/decode.js";
import { findUp } from "../loader/paths.js";

/** How much text is searched for the constants of one test file, and of one module. */
const MAX_TEXT = 120_000;
const MAX_TEXT_OF_A_MODULE = 100_000;

/** The parser is slow to load, so only a run that counts does. */
const counting: SourceRewrite = async (source) =>
  (await import("../instrument/count-branches.js")).countBranches(source);

/** What the search needs of the bundles of `marble run`. */
export function instrumentationFor(settings: RunSettings): Partial<BundleOptions> {
  return {
    rewrites: asksForGuidance(settings) ? [counting] : [],
    bundledPackages: asList(settings.instrument),
  };
}

/** Adds a warning for each name in `instrument` that is neither installed nor bundled. */
export function warnOfUnknownPackages(
  bundles: readonly (Bundle | BrokenFile)[],
  settings: RunSettings,
): void {
  const sound = bundles.filter((it) => it.errors === undefined);
  for (const name of asList(settings.instrument)) {
    const folder = `node_modules/${name}`;
    const isKnown = ({ path, chunk }: Bundle): boolean =>
      findUp(dirname(path), `${folder}/package.json`) !== undefined ||
      chunk.code.includes(`${folder}/`);
    if (sound.some(isKnown)) continue;
    sound[0]?.warnings.push(
      `\`instrument\` names "${name}", which is not an installed package. Check its spelling.`,
    );
  }
}

const modules = new Map<string, ModuleConstants & { length: number }>();
const files = new WeakMap<Bundle, Constants>();

/** The constants of the modules nearest to a test file. No other file of the run has a say in them. */
export function constantsOf(bundle: Bundle): Constants {
  if (!files.has(bundle)) files.set(bundle, rankConstants(readModules(bundle.nearest)));
  return files.get(bundle)!;
}

function readModules(paths: readonly string[]): ModuleConstants[] {
  const nearest: ModuleConstants[] = [];
  let length = 0;
  for (const path of paths) {
    if (length >= MAX_TEXT) break;
    if (!modules.has(path)) {
      const text = textOf(path).slice(0, MAX_TEXT_OF_A_MODULE);
      modules.set(path, { ...constantsIn(text), length: text.length });
    }
    nearest.push(modules.get(path)!);
    length += modules.get(path)!.length;
  }
  return nearest;
}

function textOf(path: string): string {
  try {
    return readText(path);
  } catch {
    // It was deleted after it was bundled, which need not stop the test.
    return "";
  }
}
