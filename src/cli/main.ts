// The entry point of the command.
import { warmUp } from "../loader/bundler.js";
import { startWatchdog } from "../runner/guards/watchdog.js";

const args = process.argv.slice(2);

// The watchdog's thread and esbuild's process come up while this thread loads the rest.
if (args[0] === "run" || args[0] === "audit" || args[0] === "list") {
  startWatchdog();
  warmUp();
}
void import("./core.js").then(({ runProgram }) => runProgram(args));
