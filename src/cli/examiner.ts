import { exploration } from "../engine/run-test.js";
import type { Examiner, RunOptions } from "../runner/host.js";

/** What the command does with each test. */
export async function examinerOf(_options: RunOptions): Promise<Examiner> {
  return exploration;
}
