import { UsageError } from "../definition/errors.js";
import { asList } from "../definition/settings.js";
import type { RunSettings } from "../definition/settings.js";
import { sleep } from "../engine/clock.js";
import { bundleAll } from "../loader/bundle.js";
import { coolDown } from "../loader/bundler.js";
import { typecheck } from "../loader/typecheck.js";
import type { Guards } from "../runner/guards/guards.js";
import { armWatchdog, awaitWatchdog } from "../runner/guards/watchdog.js";
import type { RunOptions } from "../runner/host.js";
import { Session } from "../runner/session.js";
import { abort, exitCodeOf, finish } from "./ending.js";
import { addJobs, addThisProcess, countJobs } from "./hosts.js";
import { findTestFiles, resolveOptions } from "./project.js";
import { openReporters, readDestinations } from "./reporting.js";

/** `marble run` and `marble audit`. It ends the process. */
export async function runCommand(
  command: RunOptions["command"],
  targets: string[],
  flags: RunSettings,
): Promise<void> {
  const options = resolveOptions(command, flags);
  const { cwd, settings } = options;
  const destinations = readDestinations(settings);
  const paths = await findTestFiles(targets, options);
  const report = await openReporters(destinations, settings);

  // The end is an event, not a return, because a blocked thread never gets to return.
  const session = new Session(options, (event) => {
    try {
      report(event);
    } catch (error) {
      session.cancel();
      abort(error);
    }
    if (event.type === "run-end") finish(exitCodeOf(event.report));
  });
  process.on("SIGTERM", () => session.interrupt("SIGTERM"));
  let guards: Guards | undefined;
  armWatchdog({
    interrupt: () => session.interrupt("SIGINT"),
    rescue: (reason) => (reason === "SIGINT" ? session.end(reason) : guards?.abandon()),
  });

  try {
    checkTypes(paths, options);
    const bundling = bundleAll(paths, { cwd, imports: asList(settings.import) });
    if (countJobs(options) > 1) addJobs(session, options, paths.length);
    else guards = await addThisProcess(session, options);
    const bundles = await bundling;
    void coolDown();
    awaitWatchdog();
    await session.run(bundles);
  } catch (error) {
    // Ctrl-C also ends esbuild and tsc, and the news of that may come before the signal does.
    if (!(error instanceof UsageError) || settings.typecheck) await sleep(200);
    if (session.isStopped) session.end();
    session.cancel();
    throw error;
  }
}

/** Throws `UsageError` if `typecheck` is set and finds an error. */
export function checkTypes(paths: string[], { cwd, settings }: RunOptions): void {
  if (!settings.typecheck || paths.length === 0) return;
  const { ok, output } = typecheck(paths, cwd);
  if (!ok) throw new UsageError(`The type check failed, so no test ran.\n${output.trimEnd()}`);
}
