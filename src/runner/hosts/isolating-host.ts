import type { Bundle } from "../../loader/bundle/bundle.js";
import type { Outcome } from "../../report/outcome.js";
import type { Listener } from "../events.js";
import type { RunOptions } from "../options.js";
import {
  settingsOfFile,
  type Assignment,
  type Host,
  type HostEvent,
  type Listing,
  type TestSize,
} from "./host.js";
import { JobHost } from "./jobs/job-host.js";

/** A process takes about twice as long to come up as a small file takes to run in it. */
const SPARES = 2;

export type MakeHost = (emit: Listener<HostEvent>) => Host;

interface Use {
  bundle: Bundle;
  host: Host;
  /** Whether it has listed other files before. */
  isSecondHand?: boolean;
}

/** Adds isolation to a host, unless there is only one file. */
export function isolated(make: MakeHost, options: RunOptions, paths: readonly string[]): MakeHost {
  if (paths.length < 2) return make;
  return (emit) => new IsolatingHost(options, emit, make);
}

/**
 * Keeps a file's result from depending on the other files. Those that cannot affect each other share
 * one process. A file that uses packages, or is seen to change a built-in, gets a fresh one to run
 * in, and only one such process is alive at a time. It is listed in another, which goes on to list
 * the next file if it can forget this one.
 */
class IsolatingHost implements Host {
  private shared: Host | undefined;
  private own: Use | undefined;
  /** Started ahead, so that the next file does not wait for Node to come up. */
  private readonly spares: JobHost[] = [];
  private busy: Use | undefined;
  private readonly changesBuiltIns = new Set<string>();
  /** Whether the file that is busy wants isolation. */
  private isolates = true;
  private isInterrupted = false;
  private isKilled = false;

  constructor(
    private readonly options: RunOptions,
    private readonly emit: Listener<HostEvent>,
    makeShared: MakeHost,
  ) {
    this.shared = makeShared(this.hear);
  }

  async load(bundle: Bundle): Promise<Listing> {
    const { own } = this;
    const lister = this.needsOwnProcess(bundle) ? own?.host : undefined;
    if (lister instanceof JobHost && (await lister.forget(own!.bundle)))
      this.own = { bundle, host: lister, isSecondHand: true };
    const listing = await (await this.hostFor(bundle)).load(bundle);
    if (listing.failure === undefined || !this.own?.isSecondHand) return listing;
    // An earlier file may be to blame after all.
    await this.closeOwn();
    return this.load(bundle);
  }

  async measure(bundle: Bundle): Promise<TestSize[]> {
    const host = await this.hostFor(bundle);
    return host.measure(bundle);
  }

  async run(bundle: Bundle, assignment: Assignment): Promise<Outcome | undefined> {
    this.isInterrupted = false;
    if (this.own?.isSecondHand) await this.closeOwn();
    const host = await this.hostFor(bundle);
    return this.isInterrupted ? undefined : host.run(bundle, assignment);
  }

  interrupt(): void {
    this.isInterrupted = true;
    this.busy?.host.interrupt();
  }

  async close(): Promise<void> {
    for (const spare of this.spares) spare.kill();
    await Promise.all([this.own?.host.close(), this.shared?.close()]);
  }

  kill(): void {
    this.isKilled = true;
    for (const host of [this.shared, this.own?.host, ...this.spares]) host?.kill?.();
  }

  private async hostFor(bundle: Bundle): Promise<Host> {
    this.isolates = settingsOfFile(bundle, this.options).isolate !== false;
    if (this.own?.bundle.path !== bundle.path) await this.closeOwn();
    // A run that was cancelled meanwhile starts no more processes, and waits for no answer.
    if (this.isKilled) return new Promise(() => {});
    if (this.needsOwnProcess(bundle)) this.own ??= { bundle, host: this.freshJob() };
    this.busy = this.own ?? { bundle, host: (this.shared ??= this.freshJob()) };
    return this.busy.host;
  }

  private needsOwnProcess(bundle: Bundle): boolean {
    if (settingsOfFile(bundle, this.options).isolate === false) return false;
    return bundle.usesPackages || this.changesBuiltIns.has(bundle.path);
  }

  /** It must be gone before the next file loads, which may want its port. */
  private async closeOwn(): Promise<void> {
    if (this.own === undefined) return;
    await this.own.host.close();
    this.own = undefined;
  }

  private freshJob(): JobHost {
    while (this.spares.length <= SPARES) {
      this.spares.push(new JobHost(this.options, this.hear));
      this.spares.at(-1)!.start();
    }
    return this.spares.shift()!;
  }

  /** A shared process in which a file has changed a built-in becomes that file's own. */
  private readonly hear = (event: HostEvent): void => {
    if (event.type !== "built-ins-changed") return this.emit(event);
    if (this.busy === undefined || this.own !== undefined || !this.isolates) return;
    this.changesBuiltIns.add(this.busy.bundle.path);
    [this.own, this.shared] = [this.busy, undefined];
  };
}
