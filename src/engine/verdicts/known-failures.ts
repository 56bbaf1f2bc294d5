import { MalformedTest } from "../../definition/errors.js";
import type { KnownFailure } from "../../definition/settings/settings.js";
import { plainFailure, type KnownResult, type Outcome } from "../../report/outcome.js";
import { countOf, groupDigits } from "../../values/print/text.js";
import { isSameSet, type Combination } from "../combinations/combination.js";
import type { KnownSet } from "../combinations/plan.js";
import { askKnown } from "../failure/known-when.js";
import { isOrdinary, type RawFailure } from "../failure/raw-failure.js";
import type { RunStats } from "../observers/run-stats.js";
import type { PreparedTest } from "../prepared-test.js";
import type { Verdict } from "./verdict.js";

type Muted = NonNullable<KnownResult["muted"]>;

const REMOVE_IF_FIXED = "If it is fixed, remove it from `known`.";

function titleOf({ transforms = [], reason }: KnownFailure): string {
  return `The known failure ${transforms.length > 0 ? `of ${transforms.join(" + ")} ` : ""}(${reason})`;
}

/** `known`: mutes the failures that a test lists, and notices when one no longer happens. */
export class KnownFailures implements Verdict {
  /** An entry with only `transforms` is here as the plan's set, and one with `when` as itself. */
  private readonly muted = new Map<KnownSet | KnownFailure, Muted>();
  private problem: MalformedTest | undefined;

  constructor(
    private readonly test: PreparedTest,
    private readonly stats: RunStats,
  ) {}

  mutes(failure: RawFailure): boolean {
    if (!isOrdinary(failure)) return false;
    const entry = this.setFor(failure.combination) ?? askKnown(this.test, failure);
    if (entry instanceof MalformedTest) this.problem ??= entry;
    if (entry instanceof MalformedTest || entry === undefined) return false;
    const muted = this.muted.get(entry) ?? { cases: 0, baselines: 0 };
    this.muted.set(entry, muted);
    if (failure.combination.length > 0) muted.cases++;
    else {
      muted.baselines++;
      this.stats.mutedInputs++;
    }
    this.stats.mark(failure.combination, "k");
    return true;
  }

  conclude(outcome: Outcome): void {
    const { known, failures, warnings } = outcome;
    const { plan } = this.test;
    for (const [entry, muted] of this.muted) {
      const transforms = "set" in entry ? plan.namesOf(entry.set) : [...(entry.transforms ?? [])];
      known.push({ transforms, reason: entry.reason, muted });
    }
    if (this.problem !== undefined)
      failures.push(plainFailure("invalid", this.problem.reason, this.problem.message));
    // The counts of one chosen combination say nothing about the whole test.
    if (failures.length > 0 || plan.chosen !== undefined) return;
    warnings.push(...known.flatMap((it) => this.warnIfWide(it)), ...this.warnOfUnusedWhens());
    this.judgeUnusedSets(outcome);
  }

  private warnIfWide(entry: KnownResult): string[] {
    const { cases, baselines } = entry.muted!;
    const allCases = this.stats.cases - this.stats.discardedCases;
    const allInputs = this.stats.inputs - this.stats.discardedInputs;
    // A muted baseline takes all the cases of its input with it.
    const mutedShare = baselines / allInputs;
    const runShare = 1 - this.stats.mutedInputs / allInputs;
    if (mutedShare + (runShare * cases) / Math.max(allCases, 1) <= 0.5) return [];
    const counts = [
      cases > 0 && `${groupDigits(cases)} of ${countOf(allCases, "case")}`,
      baselines > 0 && `${groupDigits(baselines)} of ${countOf(allInputs, "baseline")}`,
    ];
    const fix = "It may hide other bugs, so narrow it with `when`, or give other inputs.";
    return [`${titleOf(entry)} mutes most cases: ${counts.filter(Boolean).join(" and ")}. ${fix}`];
  }

  /** Only a warning, since one list of entries often serves several tests. */
  private warnOfUnusedWhens(): string[] {
    const { plan, settings } = this.test;
    if (settings.combinations === false) return [];
    const couldRun = ({ transforms = [] }: KnownFailure): boolean =>
      plan.hasRoomFor(transforms.map((name) => plan.names.indexOf(name)));
    return (settings.known ?? [])
      .filter((entry) => entry.when !== undefined && !this.muted.has(entry) && couldRun(entry))
      .map((entry) => `${titleOf(entry)} muted nothing on these inputs. ${REMOVE_IF_FIXED}`);
  }

  private judgeUnusedSets({ failures, warnings }: Outcome): void {
    const { plan, definition } = this.test;
    for (const { set, reason } of plan.known) {
      if (this.muted.has(this.setFor(set)!)) continue;
      const entry = titleOf({ transforms: plan.namesOf(set), reason });
      const obstacle = plan.obstacleIn(set);
      if (obstacle !== undefined) {
        const other = plan.namesOf(obstacle).join(" + ");
        warnings.push(`${entry} is muted by that of ${other}. Remove it.`);
      } else if (definition.subject.generate !== undefined || this.stats.mutedInputs > 0) {
        warnings.push(`${entry} did not fail on these inputs. ${REMOVE_IF_FIXED}`);
      } else {
        const message = `${entry} no longer fails. Remove it from \`known\`.`;
        failures.push(plainFailure("fixed", "a known failure no longer fails", message));
      }
    }
  }

  private setFor(combination: Combination): KnownSet | undefined {
    return this.test.plan.known.find(({ set }) => isSameSet(set, combination));
  }
}
