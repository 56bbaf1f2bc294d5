import { conclude } from "../engine/conclude.js";
import { dropTransforms } from "../engine/failure/minimise.js";
import { isOrdinary, type Counterexample } from "../engine/failure/raw-failure.js";
import type { Task } from "../engine/scheduler/task.js";
import type { TestRun } from "../engine/test-run.js";
import type { AuditNotes, Outcome } from "../report/outcome.js";
import { judgeConstancy } from "./checks/constant-output.js";
import { judgeIdle, retryIdle } from "./checks/idle-transforms.js";
import { judgeCheck, looksElsewhere } from "./checks/lenient-check.js";
import { Stability } from "./checks/stability.js";
import { Strictness } from "./checks/strictness.js";
import type { CodeMap } from "./coverage/code-map.js";
import type { Inspector } from "./coverage/inspector.js";
import { Reach } from "./coverage/reach.js";
import { listOf, type Cite, type Remarks } from "./remarks.js";
import { thinned } from "./sample/combinations.js";
import { Sample } from "./sample/sample.js";

const INPUTS_TO_REPEAT = 10;

/** The audit of one test: a sample of its real cases, then extra cases, then the verdict. */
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
    const checkSource = codeMap.sourceOf(Reflect.get(run.runner.subject, "check"));
    this.sample = new Sample(run);
    this.stability = new Stability(run);
    this.strictness = new Strictness(run, this.sample, checkSource);
    this.reach = inspector && new Reach(run, inspector, codeMap);
  }

  /** The extra cases come after the real cases, so that nothing they leave behind can fail one. */
  *perform(): Task<void> {
    const { run, sample } = this;
    yield* sample.take();
    if (run.log.counterexamples.length > 0) return yield* this.explain(run.log.counterexamples[0]!);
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
    const isStalled = pending !== undefined && run.log.counterexamples[0]?.failure.step === "check";
    if (isStalled) {
      run.log.counterexamples.length = 0;
      strictness.count(pending.corruption, true);
    }
    const warnings = [...run.log.warnings];
    // The plan's coverage, and most of what the engine says at the end, hold only for a whole run.
    const { coverage: _, ...outcome } = { ...conclude(run, this.sample.verdicts), warnings };
    if (run.log.counterexamples.length > 0) {
      const { findings } = this.stability.judge(this.cite);
      // An unstable baseline is the cause of the relation that broke.
      const isExplained = findings !== undefined && isOrdinary(run.log.counterexamples[0]!.failure);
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

  private *explain(counterexample: Counterexample): Task<void> {
    const { runner, stats, test } = this.run;
    const { found, failure, flaky } = counterexample;
    if (!isOrdinary(found) || found.input === undefined) return;
    runner.isRerun = true;
    if (found.step === "check") yield* this.stability.measure([{ input: found.input, passed: [] }]);
    // The sample skips combinations, so a part of this one may fail too.
    const mayBeSmaller = failure.combination.length > 1 && test.plan.chosen === undefined;
    if (mayBeSmaller && flaky === undefined && this.stability.unstable === undefined) {
      yield* dropTransforms(runner, counterexample);
      stats.mark(counterexample.failure.combination, "f");
    }
    runner.isRerun = false;
  }

  private judge(reach: AuditNotes["reach"]): Remarks[] {
    const { run, sample, stability, strictness, cite } = this;
    const influential = new Set([
      ...reach.filter(({ files }) => files.length > 0).map(({ transform }) => transform),
      ...(stability.isNoisy ? [] : run.test.plan.namesOf([...sample.outputs.movers])),
    ]);
    const hasPassed = sample.inputs.some(({ passed }) => passed.length > 0);
    return [
      judgeIdle(run, sample, { unfinished: this.unfinishedRetries, influential }, cite),
      looksElsewhere(sample.outputs, strictness) ? {} : judgeConstancy(run, sample, cite),
      hasPassed ? judgeCheck(run, sample.outputs, strictness, cite) : {},
      stability.judge(cite),
      sample.overlaps.judge(run.test.plan.names),
      this.judgeGaps(),
    ];
  }

  private judgeGaps(): Remarks {
    const { run, sample } = this;
    const missed = sample.combinations.singles.flat().filter((it) => run.stats.unjudged.has(it));
    if (missed.length === 0) return {};
    const cause = run.stats.discardedCases > 0 ? "`assume` discarded them" : "time ran out first";
    return {
      hints: [`No case with ${listOf(run.test.plan.namesOf(missed))} was audited: ${cause}.`],
    };
  }

  private readonly cite: Cite = (name, method) => {
    const location = this.inspector?.locate(method);
    const place = location && this.codeMap.placeOf(method, location);
    return place === undefined ? `\`${name}\`` : `\`${name}\` (${place})`;
  };
}
