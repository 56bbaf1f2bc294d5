// All that a plain run needs. The build keeps it in one file, which the lazy parts then import.
export { serve } from "../runner/jobs/serve.js";
export { examinerOf } from "./examiner.js";
export { runProgram } from "./program.js";
