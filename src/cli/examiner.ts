import { plainExamination } from "../engine/examination.js";
import type { Examiner } from "../runner/hosts/host.js";
import type { RunOptions } from "../runner/options.js";

/** What the command does with each test, in this process and in jobs. */
export async function examinerOf({ command, cwd }: RunOptions): Promise<Examiner> {
  if (command === "mutate") return (await import("../mutate/trial/examiner.js")).startMutating();
  if (command !== "audit") return plainExamination;
  const { startAuditing } = await import("../audit/audit.js");
  return startAuditing(cwd);
}
