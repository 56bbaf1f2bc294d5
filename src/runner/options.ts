import { asList, type RunSettings } from "../definition/settings.js";
import {
  bundleAll,
  type BrokenFile,
  type Bundle,
  type BundleOptions,
} from "../loader/bundle/bundle.js";
import type { Report } from "../report/report.js";

/** How to run a suite. It is plain data, so that it can be sent to a job. */
export interface RunOptions {
  command: Report["command"];
  cwd: string;
  /** The folder of the project's package.json, where failures are saved. */
  root: string;
  /** Those of package.json, with the flags laid over them. */
  settings: RunSettings;
  flags: RunSettings;
  seed: number;
  showsProgress: boolean;
}

/** Bundles test files as the options of a run ask. */
export function bundleSuite(
  paths: string[],
  { cwd, settings }: RunOptions,
  more?: Partial<BundleOptions>,
): Promise<(Bundle | BrokenFile)[]> {
  return bundleAll(paths, { cwd, imports: asList(settings.import), ...more });
}
