import { plainExamination } from "../engine/examination.js";
import type { Examiner } from "../runner/hosts/host.js";
import type { RunOptions } from "../runner/options.js";

/** What the command does with each test, in this process and in jobs. */
export async function examinerOf({ command, cwd, settings }: RunOptions): Promise<Examiner> {
  switch (command) {
    case "run":
      return plainExamination;
    case "audit":
      return (await import("../audit/audit.js")).startAuditing(cwd);
    case "mutate":
      return (await import("../mutate/trial/examiner.js")).startMutating();
    case "suggest":
      return (await import("../suggest/find/find.js")).findingRelations(settings.duration!);
  }
}
