import { serve } from "../runner/hosts/jobs/serve.js";
import { startWatchdog } from "../runner/watchdog/watchdog.js";
import { examinerOf } from "./examiner.js";

// The entry point of a child process. Its argument is the id of its parent.

startWatchdog(Number(process.argv.pop()));
serve(examinerOf);
