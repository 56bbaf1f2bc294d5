import type { Examination } from "../engine/run-test.js";
import type { TestRun } from "../engine/test-run.js";
import type { Bundle } from "../loader/bundle.js";
import { CodeMap } from "./coverage/code-map.js";
import { Inspector } from "./coverage/inspector.js";
import { MOST_INPUTS } from "./sample.js";
import { TestAudit } from "./test-audit.js";

/** Call this before any test file is compiled. The result audits one test at a time. */
export function startAuditing(cwd: string): (run: TestRun, bundle: Bundle) => Examination {
  const inspector = Inspector.start();
  const codeMaps = new Map<string, CodeMap>();
  return (run, bundle) => {
    if (!codeMaps.has(bundle.path)) codeMaps.set(bundle.path, new CodeMap(bundle, cwd));
    adapt(run);
    const audit = new TestAudit(run, codeMaps.get(bundle.path)!, inspector);
    return { task: audit.perform(), conclude: () => audit.conclude() };
  };
}

/** An audit saves nothing, and may need more than the default number of inputs to clear a test. */
function adapt(run: TestRun): void {
  const { environment, settings } = run;
  const { store } = environment;
  if (store !== undefined) {
    environment.store = { ...store, save: () => undefined };
  }
  if (settings.runs === undefined && settings.duration === undefined) {
    Object.assign(run, { settings: { ...settings, runs: MOST_INPUTS } });
  }
}
