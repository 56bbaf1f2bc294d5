import { exploration } from "../engine/run-test.js";
import type { Examiner, RunOptions } from "../runner/host.js";

/** What the command does with each test. */
export async function examinerOf({ command, cwd }: RunOptions): Promise<Examiner> {
  if (command !== "audit") return exploration;
  const { startAuditing } = await import("../audit/audit.js");
  return startAuditing(cwd);
}
