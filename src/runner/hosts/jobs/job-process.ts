import { fork, type ChildProcess } from "node:child_process";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { clearTimeout, setTimeout } from "../../../engine/scheduler/clock.js";
import { OWN_FOLDER } from "../../../loader/paths.js";
import type { Listener } from "../../events.js";
import { REPLY_PIPE, type Reply, type Request } from "./messages.js";

/** Something that escaped the job's process group may hold its pipes open. */
const TIME_TO_DRAIN = 500;
const HAS_GROUPS = process.platform !== "win32";

/** A child process in a group of its own, so that Ctrl-C passes it by and killing it kills all. */
export class JobProcess {
  /** How it ended, such as "ran out of memory". Undefined if it exited with 0. */
  readonly ended: Promise<string | undefined>;
  private readonly child: ChildProcess;
  private isOutOfMemory = false;
  private isGone = false;

  constructor(listener: Listener<Reply>) {
    const child = (this.child = fork(join(OWN_FOLDER, "job.cjs"), [String(process.pid)], {
      stdio: ["ignore", "pipe", "pipe", "ipc", "pipe"],
      serialization: "advanced",
      detached: HAS_GROUPS,
    }));
    const { createInterface } = process.getBuiltinModule("node:readline");
    createInterface({ input: child.stdio[REPLY_PIPE] as Readable }).on("line", (line) => {
      const reply = parse(line);
      if (reply !== undefined) listener(reply);
    });
    for (const stream of ["stdout", "stderr"] as const) {
      child[stream]!.setEncoding("utf8").on("data", (text: string) => {
        // What follows is V8's own stack, which tells the user nothing.
        this.isOutOfMemory ||= /<--- Last few GCs|JavaScript heap out of memory/.test(text);
        if (!this.isOutOfMemory) listener({ type: "output", stream, text });
      });
    }
    this.ended = new Promise((resolve) => {
      child.on("error", (error) => child.pid ?? resolve(`could not start (${error.message})`));
      child.on("exit", (code, signal) => {
        this.kill();
        const finish = (): void => {
          clearTimeout(timer);
          for (const stream of child.stdio) stream?.destroy();
          if (this.isOutOfMemory && code !== 0) resolve("ran out of memory");
          else if (signal !== null) resolve(`was killed by ${signal}`);
          else resolve(code === 0 ? undefined : `exited with code ${code}`);
        };
        const timer = setTimeout(finish, TIME_TO_DRAIN);
        child.on("close", finish);
      });
    });
  }

  send(request: Request): void {
    // A job that cannot be reached is dying, and `ended` will say so.
    this.child.send(request, () => {});
  }

  kill(): void {
    const { pid } = this.child;
    if (pid === undefined || this.isGone) return;
    this.isGone = true;
    try {
      process.kill(HAS_GROUPS ? -pid : pid, "SIGKILL");
    } catch {
      // Nothing of the group is left.
    }
  }
}

/** A job that is killed may leave half a line. */
function parse(line: string): Reply | undefined {
  try {
    return JSON.parse(line) as Reply;
  } catch {
    return undefined;
  }
}
