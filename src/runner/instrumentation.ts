import { asksForGuidance, asList, type RunSettings } from "../definition/settings.js";
import type { Constants } from "../engine/inputs/random/notable.js";
import { constantsIn, rankConstants, type ModuleConstants } from "../instrument/constants.js";
import type { Bundle, BundleOptions } from "../loader/bundle/bundle.js";
import type { SourceRewrite } from "../loader/bundle/source-rewrite.js";
import { readText } from "../loader/decode.js";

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
