// The entry point of a child process. Its argument is the id of its parent.
import { startWatchdog } from "../runner/guards/watchdog.js";
import { serve } from "../runner/jobs/serve.js";
import { examinerOf } from "./examiner.js";

startWatchdog(Number(process.argv.pop()));
serve(examinerOf);
