import { plainFailure, type Outcome } from "../../report/outcome.js";
import { isSameSet, type Combination } from "../combinations/combination.js";
import type { KnownSet } from "../combinations/plan.js";
import { isOrdinary, type RawFailure } from "../failure/raw-failure.js";
import type { RunStats } from "../observers/run-stats.js";
import type { PreparedTest } from "../prepared-test.js";
import type { Verdict } from "./verdict.js";

/** `known`: mutes the failures that a test lists, and notices when one no longer happens. */
export class KnownFailures implements Verdict {
  private readonly stillFailing = new Set<KnownSet>();

  constructor(
    private readonly test: PreparedTest,
    private readonly stats: RunStats,
  ) {}

  mutes(failure: RawFailure): boolean {
    const known = isOrdinary(failure) ? this.entryFor(failure.combination) : undefined;
    if (known === undefined) return false;
    this.stillFailing.add(known);
    this.stats.mark(failure.combination, "k");
    return true;
  }

  conclude({ known, failures, warnings }: Outcome): void {
    const { plan, definition } = this.test;
    for (const { set, reason } of this.stillFailing)
      known.push({ transforms: plan.namesOf(set), reason });
    if (failures.length > 0) return;

    for (const { set, reason } of plan.known) {
      if (this.stillFailing.has(this.entryFor(set)!)) continue;
      const entry = `The known failure of ${plan.namesOf(set).join(" + ")} (${reason})`;
      const obstacle = plan.obstacleIn(set);
      if (obstacle !== undefined) {
        const other = plan.namesOf(obstacle).join(" + ");
        warnings.push(`${entry} is muted by that of ${other}. Remove it.`);
      } else if (definition.subject.generate !== undefined) {
        const fix = "If it is fixed, remove it from `known`.";
        warnings.push(`${entry} did not fail on these inputs. ${fix}`);
      } else {
        const message = `${entry} no longer fails. Remove it from \`known\`.`;
        failures.push(plainFailure("fixed", "a known failure no longer fails", message));
      }
    }
  }

  private entryFor(combination: Combination): KnownSet | undefined {
    return this.test.plan.known.find(({ set }) => isSameSet(set, combination));
  }
}
