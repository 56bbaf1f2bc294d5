import { nextTurn, now, sleep } from "../../engine/scheduler/clock.js";
import type { Activity, Owner } from "./activity.js";

/** Node's names for what keeps a process alive, with ours. */
const KINDS: Record<string, string | undefined> = {
  Timeout: "timer",
  TCPWRAP: "socket",
  PIPEWRAP: "socket",
  UDPWRAP: "socket",
  TCPSERVERWRAP: "server",
  PIPESERVERWRAP: "server",
  PROCESSWRAP: "child process",
  FSEVENTWRAP: "file watcher",
  WORKER: "worker",
};
const REQUEST = /^FSReq|^CloseReq/;
/** A socket that was closed or a child that was killed needs a moment to go. */
const TIME_TO_CLOSE = 250;
const MOST_BETWEEN_TURNS = 25;

interface Handle {
  hasRef?(): boolean | undefined;
  _destroyed?: boolean;
  _repeat?: number | null;
  _idleTimeout?: number;
}

export interface Resource {
  kind: string;
  handle: Handle;
  owner: Owner;
  madeAt: number;
}

const isOpen = ({ handle }: Resource): boolean => !handle._destroyed && handle.hasRef?.() === true;

/** The timers and handles that user code has made. */
export class Resources {
  private all: Resource[] = [];
  private pruneAt = 1000;
  private usedFiles = false;
  private turnedAt = 0;

  /** Returns the owner of whatever the resource goes on to start. */
  track(type: string, handle: Handle, owner: Owner): Owner {
    if (type.startsWith("FSREQ")) this.usedFiles = true;
    // A server's handle is made some ticks after `listen`, with no user code on the stack.
    if (owner.activity.detectsLeaks) {
      owner = { ...owner, origins: [new Error(), ...(owner.origins ?? []).slice(0, 2)] };
    }
    const kind = KINDS[type];
    if (this.all.length >= this.pruneAt) this.prune();
    if (kind !== undefined) this.all.push({ kind, handle, owner, madeAt: now() });
    return owner;
  }

  /**
   * Gives floating work the chance to fail while its test can still be blamed: file operations, and
   * timers that are due within `patience`. Without an activity, waits for that of all.
   */
  settle(patience: number, activity?: Activity): Promise<void> | undefined {
    // A test that started nothing has nothing to wait for, but signals and timers need their turn.
    const isSettled =
      activity?.hasStartedWork === false && now() < this.turnedAt + MOST_BETWEEN_TURNS;
    return isSettled ? undefined : this.awaitWork(patience, activity);
  }

  private async awaitWork(patience: number, activity: Activity | undefined): Promise<void> {
    const deadline = now() + patience;
    const isDue = (resource: Resource): boolean =>
      (activity === undefined || resource.owner.activity === activity) &&
      resource.handle._repeat === null &&
      resource.madeAt + resource.handle._idleTimeout! <= deadline &&
      isOpen(resource);
    await nextTurn();
    this.turnedAt = now();
    while ((this.all.some(isDue) || this.hasRequests()) && now() < deadline + 10) await sleep(1);
    this.usedFiles = false;
  }

  /** Whether any timer or handle is left, even one that would not keep Node alive. */
  get hasAny(): boolean {
    return this.all.some(({ handle }) => !handle._destroyed);
  }

  async leaksOf(activity: Activity): Promise<Resource[]> {
    const open = (): Resource[] =>
      this.all.filter((it) => it.owner.activity === activity && isOpen(it));
    const deadline = now() + TIME_TO_CLOSE;
    while (open().some(({ kind }) => kind !== "timer") && now() < deadline) await sleep(5);
    return open();
  }

  private hasRequests(): boolean {
    return this.usedFiles && process.getActiveResourcesInfo().some((name) => REQUEST.test(name));
  }

  private prune(): void {
    this.all = this.all.filter(isOpen);
    this.pruneAt = 2 * this.all.length + 1000;
  }
}
