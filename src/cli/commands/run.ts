import { findTestFiles, resolveOptions } from "../../config/options.js";
import type { RunSettings } from "../../definition/settings/settings.js";
import type { RunOptions } from "../../runner/options.js";
import { runSuite } from "../../runner/run-suite.js";
import { abort, exitCodeOf, finish } from "../ending.js";
import { examinerOf } from "../examiner.js";
import { openReporters, readDestinations } from "../reporting.js";

/** `marble run` and `marble audit`. */
export async function runCommand(
  command: RunOptions["command"],
  targets: string[],
  flags: RunSettings,
): Promise<void> {
  const options = await resolveOptions(command, flags);
  const destinations = readDestinations(options.settings);
  const paths = await findTestFiles(targets, options);
  const report = await openReporters(destinations, options.settings, flags);
  await runSuite({
    options,
    paths,
    examineHere: examinerOf,
    listener(event) {
      try {
        report(event);
      } catch (error) {
        abort(error);
      }
      if (event.type === "run-end") finish(exitCodeOf(event.report));
    },
  });
}
