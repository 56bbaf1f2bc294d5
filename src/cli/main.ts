import { startBundler } from "../loader/bundle/bundler.js";
import { startWatchdog } from "../runner/watchdog/watchdog.js";

// The entry point of the command.

const args = process.argv.slice(2);

// The watchdog's thread and esbuild's process come up while this thread loads the rest.
if (args[0] === "run" || args[0] === "audit" || args[0] === "list") {
  startWatchdog();
  startBundler();
}
void import("./program.js").then(({ runProgram }) => runProgram(args));
