import { availableParallelism } from "node:os";
import { dirname } from "node:path";
import { overlay, type RunSettings } from "../definition/settings/settings.js";
import {
  inOrderOf,
  type BrokenFile,
  type Bundle,
  type BundleOptions,
} from "../loader/bundle/bundle.js";
import { bundleProject } from "../loader/project/bundle-project.js";
import { Projects } from "../loader/project/projects.js";
import type { Report } from "../report/report.js";
import { groupBy } from "../values/group-by.js";
import { instrumentationFor, warnOfUnknownPackages } from "./instrumentation.js";

/** How to run a suite. It is plain data, so that it can be sent to a job. */
export interface RunOptions {
  command: Report["command"];
  cwd: string;
  /** The folder of the project's package.json or config file, where failures are saved. */
  root: string;
  /** Those of the project, with the flags laid over them. */
  settings: RunSettings;
  flags: RunSettings;
  seed: number;
  showsProgress: boolean;
  /** Whether to tell of the files that tests read while they run. */
  reportsReads?: boolean;
}

export const jobsOf = ({ settings: { jobs = 1 } }: RunOptions): number =>
  jobs === "auto" ? availableParallelism() : jobs;

/** Bundles each test file as the settings of its own project ask. Throws `UsageError`. */
export async function bundleSuite(
  paths: string[],
  { command, cwd, root, settings, flags }: RunOptions,
  more?: Partial<BundleOptions>,
): Promise<(Bundle | BrokenFile)[]> {
  const projects = Projects.ofRun(cwd);
  const ofRun = await projects.at(root);
  const around = await Promise.all(paths.map((path) => projects.around(dirname(path))));
  const groups = groupBy(paths.keys(), (at) => around[at] ?? ofRun);
  const bundles: (Bundle | BrokenFile)[] = [];
  for (const [project, places] of groups) {
    const own = project === ofRun ? undefined : overlay(project!.settings, flags);
    const group = places.map((at) => paths[at]!);
    const search = command === "run" && instrumentationFor(own ?? settings);
    const made = await bundleProject(group, own ?? settings, project, { cwd, ...search, ...more });
    if (search) warnOfUnknownPackages(made, own ?? settings);
    bundles.push(...made.map((bundle) => (own ? { ...bundle, settings: own } : bundle)));
  }
  return inOrderOf(paths, bundles);
}
