// Runs in a worker, and frees the main thread when user code has taken it for too long.
import { writeSync } from "node:fs";
import { runInThisContext } from "node:vm";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { escapeControls } from "../../values/print/escape.js";
import {
  BEAT_INTERVAL,
  Cell,
  RESCUE,
  STOPPING,
  type RescueReason,
  type WatchdogData,
} from "./heartbeat.js";

/** Beyond the time-out, so that a case that ends a little late fails in the ordinary way. */
const GRACE = 1000;
/** How long the main thread may stay blocked after a signal. */
const GRACE_AFTER = { SIGINT: 300, SIGTERM: 2000 };
/** A run that ends before this many naps never pays for the thread that hears SIGTERM. */
const NAPS_BEFORE_SIGTERM = 2;
const LEAST_WAIT_FOR_ANSWER = 5000;
const IS_WINDOWS = process.platform === "win32";

const { cells, title, parent } = workerData as WatchdogData;
const read = (cell: number): number => Atomics.load(cells, cell);
let reason: RescueReason = "stuck";

/** Counts its own naps rather than the clock, which also runs while the process is suspended. */
function watch(): never {
  Atomics.store(cells, Cell.Ready, 1);
  Atomics.notify(cells, Cell.Ready);
  for (let silence = 0, beats = -1; ; silence += BEAT_INTERVAL) {
    nap();
    const slice = read(Cell.Slice);
    if (reason === "stuck" && read(Cell.Terminated) === 1) [reason, silence] = ["SIGTERM", 0];
    if (read(Cell.Beats) !== beats || (read(Cell.Excuses) > 0 && reason !== "SIGTERM"))
      [silence, beats] = [0, read(Cell.Beats)];
    if (reason === "stuck" && slice > 0) {
      if (silence >= read(Cell.SliceTimeout)) stop(slice);
    } else if (silence >= (reason === "stuck" ? read(Cell.Timeout) + GRACE : GRACE_AFTER[reason])) {
      rescue(beats);
      silence = 0;
    }
  }
}

function nap(): void {
  Atomics.wait(cells, Cell.Sleep, 0, BEAT_INTERVAL);
  const naps = Atomics.add(cells, Cell.Ticks, 1) + 1;
  if (naps === NAPS_BEFORE_SIGTERM && parent === undefined && !IS_WINDOWS) hearSigterm();
  if (parent !== undefined && !isAlive(parent))
    process.kill(IS_WINDOWS ? process.pid : -process.pid, "SIGKILL");
}

/**
 * Only an event loop can hear SIGTERM. The main thread's may be blocked and this thread's never turns,
 * so a third one listens. Node has no public way to do that in a worker. Should the private way
 * change, SIGTERM waits for the running case to end or time out, and a test of Marble's fails.
 */
function hearSigterm(): void {
  const code = `const { internalBinding } = require("internal/test/binding");
    const signal = new (internalBinding("signal_wrap").Signal)();
    signal.onsignal = () => Atomics.store(require("worker_threads").workerData, ${Cell.Terminated}, 1);
    signal.start(require("os").constants.signals.SIGTERM);`;
  const options = { workerData: cells, execArgv: ["--expose-internals"], env: {}, stderr: true };
  new Worker(code, { ...options, eval: true }).on("error", () => {});
}

function isAlive(pid: number): boolean {
  try {
    return IS_WINDOWS ? process.kill(pid, 0) : process.ppid === pid;
  } catch {
    return false;
  }
}

/** Node gives the signal to the script that asked for it last, which is the main thread's. */
function stop(slice: number): void {
  if (Atomics.compareExchange(cells, Cell.Slice, slice, STOPPING) !== slice) return;
  process.kill(process.pid, "SIGINT");
  awaitOrKill(() => read(Cell.Slice) !== STOPPING);
}

/** The inspector can run code on a thread that is in a loop, but cannot end the loop. */
function rescue(beats: number): void {
  const answers = read(Cell.Answers);
  const session = new (process.getBuiltinModule("node:inspector").Session)();
  session.connectToMainThread();
  const expression = `globalThis[Symbol.for("${RESCUE}")]("${reason}", ${beats})`;
  session.post("Runtime.evaluate", { expression });
  awaitOrKill(() => read(Cell.Answers) !== answers);
  session.disconnect();
}

/** Nothing but the end of the process reaches a thread that is in a system call. */
function awaitOrKill(hasAnswered: () => boolean): void {
  const patience =
    reason === "stuck" ? Math.max(LEAST_WAIT_FOR_ANSWER, 2 * read(Cell.Timeout)) : GRACE;
  for (let waited = 0; !hasAnswered(); waited += BEAT_INTERVAL) {
    if (waited >= patience) kill();
    nap();
  }
}

function kill(): void {
  const name = Buffer.from(title.slice(0, read(Cell.TitleLength))).toString();
  try {
    writeSync(
      2,
      `\nmarble: ${escapeControls(name)} is blocked outside JavaScript, in execSync for example, so its process was killed.\n`,
    );
  } finally {
    process.kill(process.pid, "SIGKILL");
  }
}

/**
 * Hears Ctrl-C, which a listener on the main thread would miss while that thread is in a loop. A
 * script that asks to be broken by SIGINT takes one signal. npx sends a second, which would end the
 * process if no such script were left, so `spares` more of them are nested around the watch.
 */
function listen(spares: number): never {
  for (;;) {
    try {
      runInThisContext(spares > 0 ? `listen(${spares - 1})` : "watch()", { breakOnSigint: true });
    } catch (error) {
      if ((error as { code?: string }).code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
      reason = "SIGINT";
      parentPort!.postMessage("SIGINT");
    }
  }
}

Object.assign(globalThis, { listen, watch });
listen(2);
