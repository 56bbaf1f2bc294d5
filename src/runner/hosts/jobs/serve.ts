import type { Bundle, Chunk } from "../../../loader/bundle/bundle.js";
import type { RunOptions } from "../../options.js";
import { exit } from "../../watchdog/exit.js";
import { armWatchdog, awaitWatchdog } from "../../watchdog/watchdog.js";
import { writeFully } from "../../write-fully.js";
import type { Examiner } from "../host.js";
import { LocalHost } from "../local-host.js";
import { REPLY_PIPE, type Reply, type Request } from "./messages.js";

/** Makes this process a job, which does what its parent asks until it is closed. */
export function serve(examinerOf: (options: RunOptions) => Promise<Examiner>): void {
  const chunks = new Map<number, Chunk>();
  const bundles = new Map<string, Bundle>();
  let starting: Promise<LocalHost>;

  async function start(options: RunOptions): Promise<LocalHost> {
    const host = new LocalHost(options, reply, await examinerOf(options));
    armWatchdog({ interrupt: () => exit(130), rescue: () => host.guards.abandon() && exit(1) });
    awaitWatchdog();
    return host;
  }

  async function handle(request: Request): Promise<void> {
    if (request.type === "start") starting = start(request.options);
    else if (request.type === "chunk") chunks.set(request.chunk.id, request.chunk);
    else if (request.type === "bundle") {
      bundles.set(request.bundle.path, { ...request.bundle, chunk: chunks.get(request.chunk)! });
    }
    const host = await starting;
    if (request.type === "interrupt") host.interrupt();
    else if (request.type === "load" || request.type === "measure" || request.type === "forget") {
      reply({ type: "answer", answer: await host[request.type](bundles.get(request.path)!) });
    } else if (request.type === "run") {
      reply({
        type: "answer",
        answer: await host.run(bundles.get(request.path)!, request.assignment),
      });
    } else if (request.type === "close") {
      await host.close();
      exit(0);
    }
  }

  process.on("message", (request: Request) => void handle(request).catch(crash));
  process.on("disconnect", endWithChildren);
  // Tests must see what they would see in a process that has no parent to talk to.
  delete process.send;
}

function reply(message: Reply): void {
  if (!writeFully(REPLY_PIPE, `${JSON.stringify(message)}\n`)) endWithChildren();
}

/** The parent fails the current test, and shows this beside it. */
function crash(error: unknown): void {
  writeFully(2, `marble: ${String(error)}\n`);
  exit(1);
}

function endWithChildren(): void {
  process.kill(process.platform === "win32" ? process.pid : -process.pid, "SIGKILL");
}
