import { availableParallelism } from "node:os";
import type { Guards } from "../runner/guards/guards.js";
import type { RunOptions } from "../runner/host.js";
import { JobHost } from "../runner/jobs/job-host.js";
import { LocalHost } from "../runner/local-host.js";
import type { Session } from "../runner/session.js";
import { examinerOf } from "./examiner.js";

export function countJobs({ settings: { jobs = 1 } }: RunOptions): number {
  return jobs === "auto" ? availableParallelism() : jobs;
}

/** Jobs that are likely to be needed start now, while the files are bundled; others on demand. */
export function addJobs(session: Session, options: RunOptions, files: number): void {
  for (let job = 0; job < countJobs(options); job++) {
    const host = session.addHost((emit) => new JobHost(options, emit));
    if (job <= files) host.start();
  }
}

export async function addThisProcess(session: Session, options: RunOptions): Promise<Guards> {
  const examine = await examinerOf(options);
  return session.addHost((emit) => new LocalHost(options, emit, examine)).guards;
}
