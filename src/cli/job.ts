// The entry point of a child process. Its argument is the id of its parent.
import { startWatchdog } from "../runner/guards/watchdog.js";

startWatchdog(Number(process.argv.pop()));
void import("./core.js").then(({ serve, examinerOf }) => serve(examinerOf));
