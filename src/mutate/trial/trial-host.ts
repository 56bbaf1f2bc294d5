import { clearTimeout, now, setTimeout } from "../../engine/scheduler/clock.js";
import type { Bundle } from "../../loader/bundle/bundle.js";
import type { Caught } from "../../report/mutation.js";
import { emptyOutcome, plainFailure, type Failure } from "../../report/outcome.js";
import type { HostEvent } from "../../runner/hosts/host.js";
import { JobHost } from "../../runner/hosts/jobs/job-host.js";
import type { RunOptions } from "../../runner/options.js";
import { ENDLESS } from "./switchboard.js";
import type { Findings, Trial, TrialBundle, TrialOutcome } from "./trial.js";

/** When a case, a hook or the loading counts as endless. */
export interface Limits {
  steps: number;
  milliseconds: number;
  /** The milliseconds that a process gets on top, to start and to load a file's packages. */
  toStart: number;
}

export interface TestToTry {
  bundle: Bundle;
  name: string;
  position: number;
  /** Its place in its file, once that is known. A mutant may change the name. */
  index?: number;
  limits?: Limits;
  runs?: number;
}

export interface TrialResult extends Findings {
  failure: Failure | undefined;
  /** Whether it took a time-out or the end of the process to stop it. */
  wasStopped: boolean;
  /** The longest time without news of a new case, in milliseconds. */
  longestSilence: number;
}

const NOTHING: Findings = { catches: [], reached: [], mostSteps: 0 };
const STALLED = plainFailure("timeout", "timed out", "It got no further.");

/** Runs trials in a child process, one at a time. What the code prints is dropped. */
export class TrialHost {
  private host: JobHost | undefined;
  /** What the process ran last. */
  private latest: TestToTry | undefined;
  private hasChangedBuiltIns = false;
  private timer: NodeJS.Timeout | undefined;
  private news = { cases: 0, at: 0, longestSilence: 0 };

  constructor(private readonly options: RunOptions) {}

  async run(test: TestToTry, trial: Omit<Trial, "stepLimit" | "runs">): Promise<TrialResult> {
    if (this.latest !== undefined && this.keepsApart(this.latest.bundle, test.bundle)) this.end();
    this.news = { cases: 0, at: now(), longestSilence: 0 };
    const { findings = NOTHING, failures } = await Promise.race([
      this.stall(test),
      this.outcomeOf(test, { ...trial, stepLimit: test.limits?.steps, runs: test.runs }),
    ]);
    const longestSilence = this.endSilence();
    clearTimeout(this.timer);
    const stop = failures.find((it) => /hung|crashed/.test(howOf(it)) && !isCounted(it));
    // Work that was abandoned may still be running.
    if (stop !== undefined) this.end();
    // A test that ends early has failures that only follow from that, such as "nothing was tested".
    const others = findings.catches.length > 0 ? [] : failures;
    const catches = [
      ...findings.catches,
      ...(stop ? [stop] : others).map((it) => ({ transforms: it.transforms, how: howOf(it) })),
    ];
    const wasStopped = stop !== undefined;
    return { ...findings, catches, failure: failures[0], wasStopped, longestSilence };
  }

  /** A trial does this itself, but it may be done ahead, while other work goes on. */
  start(): JobHost {
    this.host ??= new JobHost({ ...this.options, showsProgress: true }, this.hear);
    this.host.start();
    return this.host;
  }

  /** Ends the process. The next trial starts another. */
  end(): void {
    clearTimeout(this.timer);
    this.host?.kill();
    this.host = this.latest = undefined;
    this.hasChangedBuiltIns = false;
  }

  /** As in a run, test files share neither installed packages nor changed built-ins. */
  private keepsApart(one: Bundle, other: Bundle): boolean {
    const isIsolated = this.options.settings.isolate !== false;
    const wouldShare = one.usesPackages || other.usesPackages || this.hasChangedBuiltIns;
    return isIsolated && one !== other && wouldShare;
  }

  private async outcomeOf(test: TestToTry, trial: Trial): Promise<TrialOutcome> {
    const { bundle } = test;
    const host = this.start();
    this.latest = test;
    const withTrial: TrialBundle = { ...bundle, trial };
    const listing = await host.load(withTrial);
    if (listing.failure !== undefined) return emptyOutcome([listing.failure]);
    const index = (test.index ??= listing.tests.findIndex((it) => it.name === test.name));
    const { name } = listing.tests[index] ?? test;
    const assignment = { index, name, duration: undefined, next: undefined, warnings: [] };
    return (await host.run(withTrial, assignment))!;
  }

  /** Resolves if the trial goes for too long without starting a case. */
  private stall(test: TestToTry): Promise<TrialOutcome> {
    const { limits } = test;
    this.timer = undefined;
    return new Promise((resolve) => {
      if (limits === undefined) return;
      const time = limits.milliseconds + (this.latest === test ? 0 : limits.toStart);
      this.timer = setTimeout(() => resolve(emptyOutcome([STALLED])), time);
    });
  }

  private readonly hear = (event: HostEvent): void => {
    this.hasChangedBuiltIns ||= event.type === "built-ins-changed";
    if (event.type !== "progress" || event.cases === this.news.cases) return;
    this.news.cases = event.cases;
    this.endSilence();
    this.timer?.refresh();
  };

  private endSilence(): number {
    const { news } = this;
    news.longestSilence = Math.max(news.longestSilence, now() - news.at);
    news.at = now();
    return news.longestSilence;
  }
}

const isCounted = ({ error }: Failure): boolean => error?.text.includes(ENDLESS) === true;

/** A file that does not load is `invalid` whatever the cause, so only its message tells. */
function howOf(failure: Failure): Caught {
  const { kind, message } = failure;
  if (kind === "relation" || kind === "rate" || kind === "undecided") return "relation";
  if (kind === "timeout" || isCounted(failure)) return "hung";
  if (message.startsWith("Its process ")) return "crashed";
  return kind === "invalid" && message.includes("timed out") ? "hung" : "threw";
}
