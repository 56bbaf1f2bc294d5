// The entry point of a child process.
import { serve } from "../runner/jobs/serve.js";
import { examinerOf } from "./examiner.js";

serve(examinerOf);
