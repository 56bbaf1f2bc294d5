import { once } from "node:events";
import { jobsOf, type RunOptions } from "../runner/options.js";
import { groupBy } from "../values/group-by.js";
import { TrialHost } from "./trial/trial-host.js";

export type OnProgress = (phase: string, done: number, total: number) => void;

/** The child processes that all phases share. */
export class Jobs {
  private readonly hosts: TrialHost[];

  /** `signal` ends the work at once. Mutants that have no verdict by then stay pending. */
  constructor(
    readonly options: RunOptions,
    readonly signal: AbortSignal,
    readonly onProgress: OnProgress = () => {},
    /** How many mutants a job takes at a time. */
    private readonly batchSize = 30,
  ) {
    this.hosts = Array.from({ length: jobsOf(options) }, () => new TrialHost(options));
  }

  /** Hands the items out in order, each to the first job that is free. */
  async share<Item>(
    items: readonly Item[],
    perform: (host: TrialHost, item: Item) => Promise<void>,
  ): Promise<void> {
    const { hosts, signal } = this;
    if (signal.aborted) return;
    const queue = items.values();
    const drain = async (host: TrialHost): Promise<void> => {
      for (const item of queue) if (!signal.aborted) await perform(host, item);
    };
    const listening = new AbortController();
    await Promise.race([Promise.all(hosts.map(drain)), once(signal, "abort", listening)]);
    listening.abort();
  }

  /** Each batch has items from all over the list, so that a run cut short has a fair sample. */
  dealOut<Item>(items: readonly Item[]): Item[][] {
    const count = Math.max(this.hosts.length, Math.ceil(items.length / this.batchSize));
    const hands = groupBy(items.entries(), ([at]) => at % count).values();
    return [...hands].map((hand) => hand.map(([, item]) => item));
  }

  start(): void {
    for (const host of this.hosts) host.start();
  }

  end(): void {
    for (const host of this.hosts) host.end();
  }
}
