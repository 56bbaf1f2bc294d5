import type { Bundle } from "../../../loader/bundle/bundle.js";
import { emptyOutcome, plainFailure, type Outcome } from "../../../report/outcome.js";
import type { Listener } from "../../events.js";
import type { RunOptions } from "../../options.js";
import type { Assignment, Host, HostEvent, Listing, TestSize } from "../host.js";
import { JobProcess } from "./job-process.js";
import type { Answer, Request } from "./messages.js";

interface Job {
  process: JobProcess;
  /** The chunks and bundles that it was sent. */
  sent: Set<object>;
  /** Resolves once the job is gone and its end has been dealt with. */
  gone: Promise<void>;
}

/** Runs tests in a child process. One that dies fails what it was doing, and is replaced. */
export class JobHost implements Host {
  private job: Job | undefined;
  private pending: { answer(answer: Answer): void; fail(outcome: Outcome): void } | undefined;
  private latest: { file: string; index?: number } | undefined;
  private isKilled = false;

  constructor(
    private readonly options: RunOptions,
    private readonly emit: Listener<HostEvent>,
  ) {}

  /** Starts the process ahead of its first request. */
  start(): Job {
    if (this.job !== undefined) return this.job;
    let stuck: (HostEvent & { type: "stuck" }) | undefined;
    const child = new JobProcess((reply) => {
      if (this.isKilled) return;
      if (reply.type === "answer") this.takePending()?.answer(reply.answer);
      else if (reply.type === "stuck") stuck = reply;
      else this.emit(reply);
    });
    child.send({ type: "start", options: this.options });
    const gone = child.ended.then((how) => this.bury(how, stuck));
    return (this.job = { process: child, sent: new Set(), gone });
  }

  load(bundle: Bundle): Promise<Listing> {
    this.latest = { file: bundle.file };
    return this.ask<Listing>(bundle, { type: "load", path: bundle.path }, ({ failures }) => ({
      failure: { ...failures.at(-1)!, kind: "invalid", reason: "the file does not load" },
    }));
  }

  measure(bundle: Bundle): Promise<TestSize[]> {
    return this.ask<TestSize[]>(bundle, { type: "measure", path: bundle.path }, () => []);
  }

  run(bundle: Bundle, assignment: Assignment): Promise<Outcome | undefined> {
    this.latest = { file: bundle.file, index: assignment.index };
    return this.ask(bundle, { type: "run", path: bundle.path, assignment }, (outcome) => outcome);
  }

  /** See `LocalHost.forget`. */
  async forget(bundle: Bundle): Promise<boolean> {
    if (this.job === undefined) return false;
    return this.ask(bundle, { type: "forget", path: bundle.path }, () => false);
  }

  interrupt(): void {
    this.job?.process.send({ type: "interrupt" });
  }

  async close(): Promise<void> {
    this.job?.process.send({ type: "close" });
    await this.job?.gone;
  }

  kill(): void {
    this.isKilled = true;
    this.job?.process.kill();
  }

  private ask<Result>(
    bundle: Bundle,
    request: Request,
    onDeath: (outcome: Outcome) => Result,
  ): Promise<Result> {
    const { process, sent } = this.start();
    const { chunk, ...rest } = bundle;
    if (!sent.has(chunk)) process.send({ type: "chunk", chunk });
    if (!sent.has(bundle))
      process.send({ type: "bundle", bundle: { ...rest, inputs: new Map() }, chunk: chunk.id });
    sent.add(chunk).add(bundle);
    process.send(request);
    return new Promise((resolve) => {
      this.pending = {
        answer: (answer) => resolve(answer as Result),
        fail: (it) => resolve(onDeath(it)),
      };
    });
  }

  private takePending(): JobHost["pending"] {
    const { pending } = this;
    this.pending = undefined;
    return pending;
  }

  private bury(how: string | undefined, stuck: (HostEvent & { type: "stuck" }) | undefined): void {
    this.job = undefined;
    const pending = this.takePending();
    if (this.isKilled || (pending === undefined && how === undefined)) return;
    const reason = `its process ${how ?? "exited"}`;
    const message = `Its process ${how ?? "exited"}. --verbose shows how far it got.`;
    const outcome = stuck?.outcome ?? emptyOutcome([plainFailure("crash", reason, message)]);
    const place = stuck ?? this.latest;
    if (pending !== undefined) pending.fail(outcome);
    else if (place !== undefined)
      this.emit({ ...place, type: "fault", failure: outcome.failures.at(-1)! });
  }
}
