import { toMilliseconds } from "../definition/settings/settings.js";
import { now, setTimeout } from "../engine/scheduler/clock.js";
import type { BrokenFile, Bundle } from "../loader/bundle/bundle.js";
import type { Outcome } from "../report/outcome.js";
import { statusOf, type CutShort, type Report } from "../report/report.js";
import type { Listener, RunEvent } from "./events.js";
import { settingsOfFile, type Host, type HostEvent } from "./hosts/host.js";
import type { MakeHost } from "./hosts/isolating-host.js";
import { listFile } from "./hosts/list-file.js";
import type { RunOptions } from "./options.js";
import { OrderedResults } from "./ordered-results.js";
import { entryOfFile, select, type Entry, type ListedFile, type Selection } from "./selection.js";

/** How long hooks may clean up after an interrupt, in milliseconds. */
const TIME_TO_CLEAN_UP = 2000;

/** A host, and what it is doing. */
interface Worker {
  host: Host;
  running?: { at: number; startedAt: number } | undefined;
}

/** One run of a suite, over one host or several. It ends with a `run-end` event. */
export class Session {
  private readonly workers: Worker[] = [];
  private readonly startedAt = new Date().toISOString();
  private readonly began = now();
  private selection: Selection = { entries: [], shard: null };
  private results: OrderedResults | undefined;
  private readonly earlyFaults: (HostEvent & { type: "fault" })[] = [];
  private stoppedBy: CutShort["reason"] | undefined;
  private hasEnded = false;
  private report: Report | undefined;

  constructor(
    private readonly options: RunOptions,
    private readonly listener: Listener<RunEvent>,
  ) {}

  addHost(make: MakeHost): void {
    const worker: Worker = { host: make((event) => this.hear(worker, event)) };
    this.workers.push(worker);
  }

  /** Throws `UsageError` if no test is selected. */
  async run(bundles: (Bundle | BrokenFile)[], warnings: string[]): Promise<Report> {
    const files: ListedFile[] = [];
    await this.share([...bundles.entries()], async (worker, [at, bundle]) => {
      files[at] = await listFile(worker.host, bundle, this.options);
    });
    if (!this.isStopped) {
      const { entries } = this.open(select(files, this.options.settings, warnings));
      const generating = entries.filter((it) => it.result === undefined && it.sharesDuration);
      await this.share(batchesOf(entries, this.workers.length), (worker, batch) =>
        this.runBatch(worker, batch, generating.length),
      );
    }
    await Promise.all(this.workers.map(({ host }) => host.close()));
    this.end();
    return this.report!;
  }

  /** Lets hooks clean up for a moment, then ends the run. */
  interrupt(signal: "SIGINT" | "SIGTERM"): void {
    // npx passes on a signal that the terminal has sent here too, so a second one means nothing.
    if (this.stoppedBy !== undefined) return;
    this.stoppedBy = signal;
    for (const { host } of this.workers) host.interrupt();
    setTimeout(() => this.end(), TIME_TO_CLEAN_UP);
  }

  /** Ends the run at once. It is synchronous, so that it works on a blocked thread too. */
  end(reason = this.stoppedBy): void {
    if (this.hasEnded) return;
    this.cancel();
    const { command, seed } = this.options;
    this.results?.advance({ skipGaps: reason !== undefined && reason !== "stuck" });
    const { told: tests = [], notRun = 0 } = this.results ?? {};
    reason ??= notRun > 0 ? "bail" : undefined;
    this.report = {
      version: 1,
      command,
      seed,
      shard: this.selection.shard,
      cutShort: reason === undefined ? null : { reason, notRun },
      startedAt: this.startedAt,
      durationMs: since(this.began),
      tests,
    };
    this.listener({ type: "run-end", report: this.report });
  }

  /** Ends the run without a report. */
  cancel(): void {
    this.hasEnded = true;
    for (const { host } of this.workers) host.kill?.();
  }

  get isStopped(): boolean {
    return this.hasEnded || this.stoppedBy !== undefined;
  }

  private open(selection: Selection): Selection {
    this.selection = selection;
    const results = new OrderedResults(
      selection.entries,
      this.listener,
      this.options.settings.bail === true,
    );
    this.results = results;
    for (const { file, index, failure } of this.earlyFaults) results.fault(file, index, failure);
    results.advance();
    return selection;
  }

  /** Hands the items out in order, each to the first host that is free. */
  private async share<Item>(
    items: Item[],
    work: (worker: Worker, item: Item) => Promise<void>,
  ): Promise<void> {
    const queue = items.values();
    const drain = async (worker: Worker): Promise<void> => {
      for (const item of queue) if (!this.isStopped) await work(worker, item);
    };
    await Promise.all(this.workers.map(drain));
  }

  private async runBatch(worker: Worker, batch: number[], generating: number): Promise<void> {
    for (const [place, at] of batch.entries()) {
      const entry = this.selection.entries[at]!;
      if (entry.result !== undefined || this.isStopped || this.isBailed(at)) continue;
      const { bundle, index, test, warnings, sharesDuration } = entry;
      worker.running = { at, startedAt: now() };
      this.results!.start(at);
      const next = this.selection.entries[batch[place + 1] ?? -1]?.index;
      // A test that does not generate can only repeat its draws, if it has any, so it gets less.
      const sharers = sharesDuration ? generating : this.selection.entries.length;
      const duration = this.shareOfDuration(bundle, sharers);
      const assignment = { index, name: test.name, next, warnings, duration };
      const outcome = await worker.host.run(bundle, assignment);
      if (outcome !== undefined) this.record(worker, outcome);
      worker.running = undefined;
      for (const { host, running } of this.workers)
        if (running && this.isBailed(running.at)) host.interrupt();
    }
  }

  private isBailed(at: number): boolean {
    return this.options.settings.bail === true && at > this.results!.firstFailure;
  }

  private record({ running }: Worker, outcome: Outcome): void {
    const { at, startedAt } = running!;
    const { test } = this.selection.entries[at]!;
    const verdict = { status: statusOf(outcome), durationMs: since(startedAt) };
    // Spreading several objects takes V8 ten times as long.
    this.results!.end(at, Object.assign({}, test, verdict, outcome));
  }

  private hear(worker: Worker, event: HostEvent): void {
    if (event.type === "built-ins-changed") return;
    if (event.type === "read") this.listener(event);
    else if (event.type === "stuck") this.endStuck(worker, event);
    else if (event.type !== "fault") {
      if (worker.running === undefined) this.listener(event);
      else this.results!.relay(worker.running.at, event);
    } else if (this.results === undefined) this.earlyFaults.push(event);
    else this.results.fault(event.file, event.index, event.failure);
  }

  private endStuck(worker: Worker, event: HostEvent & { type: "stuck" }): void {
    const { file, outcome } = event;
    const failure = outcome.failures.at(-1)!;
    if (worker.running !== undefined) this.record(worker, outcome);
    else if (this.results !== undefined) this.hear(worker, { ...event, type: "fault", failure });
    else this.open({ entries: [entryOfFile(file, failure, 0)], shard: null });
    this.end("stuck");
  }

  /** Jobs run side by side, so each test gets more of the time the more there are. */
  private shareOfDuration(bundle: Bundle, sharers: number): number | undefined {
    const { duration } = settingsOfFile(bundle, this.options);
    if (duration === undefined) return undefined;
    return toMilliseconds(duration) / Math.ceil(sharers / this.workers.length);
  }
}

const since = (time: number): number => Math.round((now() - time) * 10) / 10;

/** The places of the tests to run. A file's tests are spread over hosts unless it has hooks. */
function batchesOf(entries: Entry[], hosts: number): number[][] {
  const batches: number[][] = [];
  let previous: Bundle | undefined;
  for (const [at, entry] of entries.entries()) {
    if (entry.result !== undefined) continue;
    if ((entry.hasHooks || hosts === 1) && entry.bundle === previous) batches.at(-1)!.push(at);
    else batches.push([at]);
    previous = entry.bundle;
  }
  return batches;
}
