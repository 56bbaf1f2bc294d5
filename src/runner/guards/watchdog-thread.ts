// Runs in a worker, and notices when user code has taken the main thread for good.
import { writeSync } from "node:fs";
import { runInThisContext } from "node:vm";
import { parentPort, workerData } from "node:worker_threads";
import { BEAT_INTERVAL, Cell, RESCUE } from "./heartbeat.js";
import type { RescueReason, WatchdogData } from "./heartbeat.js";

/** Beyond the time-out, so that a case that can be stopped in the ordinary way is. */
const GRACE = 1000;
const GRACE_AFTER_SIGINT = 300;
const LEAST_WAIT_FOR_ANSWER = 5000;

const { cells, title, parent } = workerData as WatchdogData;
const read = (cell: number): number => Atomics.load(cells, cell);

/** Counts its own naps rather than the clock, which also runs while the process is suspended. */
function watch(reason: RescueReason): never {
  Atomics.store(cells, Cell.Ready, 1);
  Atomics.notify(cells, Cell.Ready);
  for (let silence = 0, beats = -1; ; silence += BEAT_INTERVAL) {
    nap();
    if (parent !== undefined && !isAlive(parent)) rescue("orphaned");
    if (read(Cell.Beats) !== beats || read(Cell.Excuses) > 0)
      [silence, beats] = [0, read(Cell.Beats)];
    if (silence < (reason === "stuck" ? read(Cell.Timeout) + GRACE : GRACE_AFTER_SIGINT)) continue;
    rescue(reason);
    silence = 0;
  }
}

function nap(): void {
  Atomics.wait(cells, Cell.Pillow, 0, BEAT_INTERVAL);
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0) && (process.platform === "win32" || process.ppid === pid);
  } catch {
    return false;
  }
}

/** The inspector can run code on a thread that is in a loop, though not one in a system call. */
function rescue(reason: RescueReason): void {
  const answers = read(Cell.Answers);
  const session = new (process.getBuiltinModule("node:inspector").Session)();
  session.connectToMainThread();
  session.post("Runtime.evaluate", {
    expression: `globalThis[Symbol.for("${RESCUE}")]("${reason}")`,
  });
  const patience =
    reason === "stuck" ? Math.max(LEAST_WAIT_FOR_ANSWER, 2 * read(Cell.Timeout)) : GRACE;
  for (let waited = 0; read(Cell.Answers) === answers; waited += BEAT_INTERVAL) {
    if (waited >= patience) kill(reason);
    nap();
  }
  session.disconnect();
}

function kill(reason: RescueReason): void {
  try {
    if (reason !== "stuck") return;
    const name = Buffer.from(title.slice(0, read(Cell.TitleLength))).toString();
    writeSync(
      2,
      `\nmarble: ${name} is blocked outside JavaScript, in execSync for example, so its process was killed.\n`,
    );
  } finally {
    const target =
      reason === "orphaned" && process.platform !== "win32" ? -process.pid : process.pid;
    process.kill(target, reason === "SIGINT" ? "SIGINT" : "SIGKILL");
  }
}

// A listener on the main thread would not hear Ctrl-C while that thread is in a loop.
try {
  Object.assign(globalThis, { watch });
  runInThisContext('watch("stuck")', { breakOnSigint: true });
} catch (error) {
  if ((error as { code?: string }).code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
  parentPort!.postMessage("SIGINT");
  watch("SIGINT");
}
