import { resolveOptions } from "../../config/options.js";
import type { RunSettings } from "../../definition/settings/settings.js";
import { ExitCode } from "../ending.js";
import { readDestinations } from "../reporting.js";
import { Watch } from "../watch/watch.js";

/** `marble watch`. Tests run in jobs that end with each run, so this process does not grow. */
export async function watchCommand(targets: string[], flags: RunSettings): Promise<void> {
  readDestinations((await resolveOptions("run", flags)).settings);
  const watch = new Watch(targets, flags);
  for (const signal of ["SIGINT", "SIGTERM"] as const)
    process.on(signal, () => watch.quit(ExitCode[signal]));
  if (process.stdin.isTTY) process.stdin.setRawMode(true);
  process.stdin.setEncoding("utf8").on("data", (keys: string) => {
    if (keys.includes("\x03")) watch.quit(ExitCode.SIGINT);
    else if (keys.includes("q") || keys.includes("\x04")) watch.quit();
    else if (/[\r\n]/.test(keys)) watch.rerunAll();
  });
  watch.schedule();
}
