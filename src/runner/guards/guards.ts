import { createHook, executionAsyncResource } from "node:async_hooks";
import type { WhatFailed } from "../../engine/failure/raw-failure.js";
import type { Supervisor } from "../../engine/scheduler/scheduler.js";
import type { StepRunner } from "../../engine/scheduler/step-runner.js";
import { printValue } from "../../values/print/print.js";
import { interceptExit } from "../watchdog/exit.js";
import { excuse, ticker } from "../watchdog/heartbeat.js";
import { interruptible, tellWatchdog } from "../watchdog/watchdog.js";
import type { Activity, Owner } from "./activity.js";
import { Resources } from "./resources.js";

const OWNER = Symbol("marble.owner");
type Owned = { [OWNER]?: Owner | undefined };

/** Turns whatever would end or mislead the process into a failure of the code that caused it. */
export class Guards implements Supervisor {
  active: StepRunner | undefined = undefined;
  readonly interruptible = interruptible;
  readonly excuse = excuse;
  readonly ticker = ticker;
  readonly resources = new Resources();
  current: Activity | undefined = undefined;
  private latest: Activity | undefined = undefined;
  private readonly exits = new WeakSet<object>();

  constructor() {
    createHook({
      init: (_id, type, _trigger, resource: Owned) => {
        const owner = this.owner();
        if (owner !== undefined) owner.activity.hasStartedWork = true;
        if (type !== "PROMISE")
          resource[OWNER] = owner && this.resources.track(type, resource as object, owner);
        else if (owner !== undefined) resource[OWNER] = owner;
      },
    }).enable();
    interceptExit((code) => {
      const call = `process.exit(${code === undefined ? "" : printValue(code)})`;
      const error = new Error(`${call} was called`);
      this.exits.add(error);
      const message = `${call} would have ended the run. Throw an error instead, or stub it.`;
      this.fault({ kind: "crash", reason: `${call} was called`, message, error }, this.owner());
      throw error;
    });
  }

  begin(activity: Activity): void {
    this.current = this.latest = activity;
    tellWatchdog(`${activity.title} of ${activity.file}`, activity.timeout);
    // A test may have removed all listeners.
    if (process.listenerCount("uncaughtException", this.onException) === 0)
      process.on("uncaughtException", this.onException);
    if (process.listenerCount("unhandledRejection", this.onRejection) === 0)
      process.on("unhandledRejection", this.onRejection);
  }

  end(): void {
    this.current = undefined;
  }

  /** Blames what is running for a blocked thread. False if nothing has run yet. */
  abandon(): boolean {
    const owner = this.owner();
    const activity = this.current ?? owner?.activity ?? this.latest;
    if (activity === undefined) return false;
    const [runner] = activity.scheduler.runners;
    const isOwn = owner === undefined || owner.activity === activity;
    const position = (isOwn && owner?.position) || runner!.position();
    const culprit = isOwn
      ? position.step
      : `Code that ${owner.activity.title} of ${owner.activity.file} started`;
    activity.abandon({
      ...position,
      kind: "timeout",
      reason: `blocked the process for over ${activity.timeout} ms`,
      message: `${culprit} timed out: it blocked the process for over ${activity.timeout} ms. A loop after an \`await\` or in a callback cannot be interrupted; with --jobs 2, the other tests still run.`,
    });
    return true;
  }

  private owner(): Owner | undefined {
    const { active, current } = this;
    if (active === undefined || current === undefined)
      return (executionAsyncResource() as Owned)[OWNER];
    return { activity: current, position: active.position() };
  }

  private readonly onException = (error: unknown): void => {
    this.stray(
      "uncaught exception",
      "An exception was thrown in a callback, where nothing could catch it.",
      error,
      this.owner(),
    );
  };

  private readonly onRejection = (error: unknown, promise: Promise<unknown>): void => {
    this.stray(
      "unhandled rejection",
      "A promise was rejected, and nothing awaited it.",
      error,
      (promise as Owned)[OWNER],
    );
  };

  private stray(reason: string, sentence: string, error: unknown, owner: Owner | undefined): void {
    if (this.exits.has(error as object)) return;
    const origin = owner === undefined ? "" : ` It goes back to ${owner.position.step}.`;
    this.fault({ kind: "crash", reason, message: sentence + origin, error }, owner);
  }

  private fault(cause: WhatFailed, owner: Owner | undefined): void {
    const { current } = this;
    // What a file set up, such as a server, fails in the service of its running test.
    const servesCurrent =
      owner === undefined || (!owner.activity.isTest && owner.activity.file === current?.file);
    if (current !== undefined && (servesCurrent || owner.activity === current)) {
      current.scheduler.stop(
        cause,
        servesCurrent && owner?.activity !== current ? undefined : owner?.position,
      );
    } else {
      const position = owner?.position ?? { step: "", combination: [] };
      (owner?.activity ?? this.latest)?.failLate({ ...position, ...cause });
    }
  }
}
