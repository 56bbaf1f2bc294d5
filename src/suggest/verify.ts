import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestResult } from "../report/report.js";
import { bundleSuite } from "../runner/options.js";
import { inPlaceOfDraft, runJobs, type Work } from "./work.js";
import { composeFile, type Finished } from "./write/write.js";

/** The relations have held on far more. These are the small inputs that every run starts with. */
const RUNS = 40;

/** Runs the new tests as `marble run --strict` will, until the signal. Returns those that fail. */
export async function verify(
  work: Work,
  drafts: Finished[],
  signal: AbortSignal,
): Promise<TestResult[]> {
  const { text, tests } = composeFile(work.path, drafts);
  const { path, options } = work;
  const settings = {
    ...options.settings,
    duration: undefined,
    runs: RUNS,
    strict: true,
    filter: [...tests.values()],
  };
  const built = await bundleSuite([path], options, { rewrites: [inPlaceOfDraft(work, text)] });
  const bundles = built.map((bundle) => ({ ...bundle, source: text }));
  // A failure is saved under the root, and the project must not get one of a file that it lacks.
  const root = mkdtempSync(join(tmpdir(), "marble-suggest-"));
  try {
    const run = { ...options, command: "run" as const, settings, root };
    const results = await runJobs({ options: run, paths: [path], bundles, signal });
    return results.filter(({ failures }) => failures.length > 0);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
