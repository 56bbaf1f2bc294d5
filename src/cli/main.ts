// The entry point of the command.
import { warmUp } from "../loader/bundler.js";
import { startWatchdog } from "../runner/guards/watchdog.js";

// The watchdog's thread and esbuild's process come up while this thread reads the arguments.
async function main(command: string | undefined): Promise<void> {
  if (command === "run" || command === "audit" || command === "list") {
    warmUp();
    startWatchdog();
  }
  await import("./program.js");
}

void main(process.argv[2]);
