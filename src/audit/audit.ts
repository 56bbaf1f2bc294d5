import { startRun } from "../engine/test-run.js";
import type { Examiner } from "../runner/hosts/host.js";
import { CodeMap } from "./coverage/code-map.js";
import { Inspector } from "./coverage/inspector.js";
import { TestAudit } from "./test-audit.js";

/** Call this before any test file is compiled. The result audits one test at a time. */
export function startAuditing(cwd: string): Examiner {
  const inspector = Inspector.start();
  const codeMaps = new Map<string, CodeMap>();
  return (test, bundle) => {
    if (!codeMaps.has(bundle.path)) codeMaps.set(bundle.path, new CodeMap(bundle, cwd));
    const run = startRun(test);
    const audit = new TestAudit(run, codeMaps.get(bundle.path)!, inspector);
    return { run, task: audit.perform(), conclude: () => audit.conclude() };
  };
}
