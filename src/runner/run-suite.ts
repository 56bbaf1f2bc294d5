import { UsageError } from "../definition/errors.js";
import { asList } from "../definition/settings/settings.js";
import { sleep } from "../engine/scheduler/clock.js";
import type { BrokenFile, Bundle } from "../loader/bundle/bundle.js";
import { stopBundler } from "../loader/bundle/bundler.js";
import { warningsOfInclude } from "../loader/discovery/discover.js";
import { checkTypes } from "../loader/typecheck/typecheck.js";
import type { Report } from "../report/report.js";
import type { Listener, RunEvent } from "./events.js";
import type { Examiner, HostEvent } from "./hosts/host.js";
import { isolated, type MakeHost } from "./hosts/isolating-host.js";
import { JobHost } from "./hosts/jobs/job-host.js";
import { LocalHost } from "./hosts/local-host.js";
import { bundleSuite, jobsOf, type RunOptions } from "./options.js";
import { Session } from "./session.js";
import { armWatchdog, awaitWatchdog } from "./watchdog/watchdog.js";

export interface Suite {
  options: RunOptions;
  paths: string[];
  /** The bundles of `paths`, if they have been made already. */
  bundles?: (Bundle | BrokenFile)[];
  /**
   * Lets the suite take over this process: its signals, and its main thread for tests. That can be
   * done only once. Without it, all tests run in jobs.
   */
  examineHere?: (options: RunOptions) => Promise<Examiner>;
  /** Ends the run at once, as an interrupt would. */
  signal?: AbortSignal;
  /** Reports must be written on `run-end`, since a blocked thread never gets to resolve a promise. */
  listener?: Listener<RunEvent>;
}

/** Ctrl-C also ends esbuild and tsc, and the news of that may come this long before the signal. */
const TIME_FOR_SIGNAL = 200;

/** A whole run, from paths to plain data. Throws `UsageError`. */
export async function runSuite(suite: Suite): Promise<Report> {
  const { options, paths, examineHere } = suite;
  const { settings } = options;
  const session = new Session(options, suite.listener ?? (() => {}));
  const addHost = (make: MakeHost): void => session.addHost(isolated(make, options, paths));
  let local: LocalHost | undefined;
  suite.signal?.addEventListener("abort", () => session.end("SIGINT"));
  if (examineHere !== undefined) hearSignals(session, () => local?.guards.abandon());

  try {
    if (settings.typecheck) checkTypes(paths, options.cwd);
    const bundling = suite.bundles ?? bundleSuite(paths, options);
    const jobs = jobsOf(options);
    if (examineHere !== undefined && jobs === 1) {
      const examine = await examineHere(options);
      addHost((emit) => (local = new LocalHost(options, emit, examine)));
    } else {
      // The jobs that are likely to be needed start now, while the files are bundled.
      for (let job = 0; job < jobs; job++)
        addHost((emit) => startJob(options, emit, job <= paths.length));
    }
    const bundles = await bundling;
    if (examineHere !== undefined) {
      void stopBundler();
      awaitWatchdog();
    }
    return await session.run(bundles, warningsOfInclude(options.root, asList(settings.include)));
  } catch (error) {
    if (!(error instanceof UsageError) || settings.typecheck) await sleep(TIME_FOR_SIGNAL);
    if (session.isStopped) session.end();
    session.cancel();
    throw error;
  }
}

function hearSignals(session: Session, abandonTest: () => void): void {
  process.on("SIGTERM", () => session.interrupt("SIGTERM"));
  process.on("exit", () => session.cancel());
  armWatchdog({
    interrupt: () => session.interrupt("SIGINT"),
    rescue: (reason) => (reason === "stuck" ? abandonTest() : session.end(reason)),
  });
}

function startJob(options: RunOptions, emit: Listener<HostEvent>, startsNow: boolean): JobHost {
  const host = new JobHost(options, emit);
  if (startsNow) host.start();
  return host;
}
