import { isOrdinary } from "../engine/breach.js";
import type { Finding } from "../engine/breach.js";
import { conclude } from "../engine/conclude.js";
import { investigate } from "../engine/investigate.js";
import { dropTransforms } from "../engine/minimise.js";
import type { AuditNotes, Outcome } from "../engine/outcome.js";
import type { Task } from "../engine/task.js";
import type { TestRun } from "../engine/test-run.js";
import { thinned } from "./combinations.js";
import { judgeConstancy } from "./constant-output.js";
import type { CodeMap } from "./coverage/code-map.js";
import type { Inspector } from "./coverage/inspector.js";
import { Reach } from "./coverage/reach.js";
import { judgeIdle, retryIdle } from "./idle-transforms.js";
import { judgeCheck, looksElsewhere } from "./lenient-check.js";
import { listOf } from "./remarks.js";
import type { Cite, Remarks } from "./remarks.js";
import { Sample } from "./sample.js";
import { Stability } from "./stability.js";
import { Strictness } from "./strictness.js";

const INPUTS_TO_REPEAT = 10;

/** The audit of one test: a sample of its real cases, then probes, then the verdict. */
export class TestAudit {
  private readonly sample: Sample;
  private readonly stability: Stability;
  private readonly strictness: Strictness;
  private readonly reach: Reach | undefined;
  private unfinishedRetries = new Set<string>();

  constructor(
    private readonly run: TestRun,
    private readonly codeMap: CodeMap,
    private readonly inspector: Inspector | undefined,
  ) {
    const checkSource = codeMap.sourceOf(Reflect.get(run.subject, "check"));
    this.sample = new Sample(run);
    this.stability = new Stability(run);
    this.strictness = new Strictness(run, this.sample, checkSource);
    this.reach = inspector && new Reach(run, inspector, codeMap);
  }

  /** The probes come after the real cases, so that nothing they leave behind can fail one. */
  *perform(): Task<void> {
    const { run, sample } = this;
    yield* sample.take();
    if (run.findings.length > 0) return yield* this.explain(run.findings[0]!);
    // Lets a floating rejection of a real case show before any output is corrupted.
    yield;
    this.unfinishedRetries = yield* retryIdle(run, sample);
    yield* this.stability.measure(thinned(sample.inputs, INPUTS_TO_REPEAT));
    if (this.reach !== undefined) yield* this.reach.measure(sample);
    yield* this.strictness.measure();
  }

  conclude(): Outcome {
    const { run, strictness } = this;
    // A check that hangs or crashes on a corrupted output has not accepted it.
    const { pending } = strictness;
    const isStalled = pending !== undefined && run.findings[0]?.breach.step === "check";
    if (isStalled) {
      run.findings.length = 0;
      strictness.count(pending.corruption, true);
    }
    const warnings = [...run.warnings];
    // The plan's coverage, and most of what the engine says at the end, hold only for a whole run.
    const { coverage: _, ...outcome } = { ...conclude(run), warnings };
    if (run.findings.length > 0) {
      const { findings } = this.stability.judge(this.cite);
      // An unstable baseline is the cause of the relation that broke.
      const isExplained = findings !== undefined && isOrdinary(run.findings[0]!.breach);
      return isExplained ? { ...outcome, failures: findings } : outcome;
    }
    const isEnough = this.sample.isConclusive || !this.sample.isCut;
    const failures = outcome.failures.filter(
      ({ kind }) => kind === "invalid" || (kind === "discarded" && isEnough),
    );
    if (failures.length > 0) return { ...outcome, failures };

    const reach = this.reach?.notes(this.sample) ?? [];
    const remarks = this.judge(reach);
    const hints = remarks.flatMap((it) => it.hints ?? []);
    if (isStalled)
      hints.push("`check` hung or crashed on a corrupted output, so no more were tried.");
    return {
      ...outcome,
      failures: remarks.flatMap((it) => it.findings ?? []),
      audit: { hints, corruptions: strictness.total, reach },
    };
  }

  private *explain(finding: Finding): Task<void> {
    const { run } = this;
    const { input, step } = finding.breach;
    if (!isOrdinary(finding.breach) || input === undefined) return;
    run.isRerun = true;
    if (step === "check") yield* this.stability.measure([{ input, passed: [] }]);
    if (this.stability.unstable === undefined) {
      yield* investigate(run, finding);
      // The sample skips combinations, so a part of this one may fail too.
      run.isRerun = true;
      const mayBeSmaller = finding.breach.combination.length > 1 && run.plan.chosen === undefined;
      if (mayBeSmaller && finding.flaky === undefined) yield* dropTransforms(run, finding);
      run.tally.mark(finding.breach.combination, "f");
    }
    run.isRerun = false;
  }

  private judge(reach: AuditNotes["reach"]): Remarks[] {
    const { run, sample, stability, strictness, cite } = this;
    const influential = new Set([
      ...reach.filter(({ files }) => files.length > 0).map(({ transform }) => transform),
      ...(stability.isNoisy ? [] : run.namesOf([...sample.outputs.movers])),
    ]);
    const hasPassed = sample.inputs.some(({ passed }) => passed.length > 0);
    return [
      judgeIdle(run, sample, { unfinished: this.unfinishedRetries, influential }, cite),
      looksElsewhere(sample.outputs, strictness) ? {} : judgeConstancy(run, sample, cite),
      hasPassed ? judgeCheck(run, sample.outputs, strictness, cite) : {},
      stability.judge(cite),
      sample.overlaps.judge(run.plan.names),
      this.judgeGaps(),
    ];
  }

  private judgeGaps(): Remarks {
    const { run, sample } = this;
    const missed = sample.combinations.singles.flat().filter((it) => run.tally.unjudged.has(it));
    if (missed.length === 0) return {};
    const cause = run.tally.discardedCases > 0 ? "`assume` discarded them" : "time ran out first";
    return { hints: [`No case with ${listOf(run.namesOf(missed))} was audited: ${cause}.`] };
  }

  private readonly cite: Cite = (name, method) => {
    const location = this.inspector?.locate(method);
    const place = location && this.codeMap.placeOf(method, location);
    return place === undefined ? `\`${name}\`` : `\`${name}\` (${place})`;
  };
}
