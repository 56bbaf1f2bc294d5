// The part of `marble suggest` that runs the draft. It runs in a job.

import type { Examination } from "../../engine/examination.js";
import { startRun } from "../../engine/test-run.js";
import { emptyOutcome, type Outcome } from "../../report/outcome.js";
import type { Studied, Suggestions } from "../suggestions.js";
import type { Examiner } from "../../runner/hosts/host.js";
import { factsOf } from "../facts.js";
import type { Claim } from "../infer/infer.js";
import { readCode } from "../infer/parts.js";
import { Finding } from "../infer/finding.js";
import { relationsOf } from "../infer/relations.js";
import { shortlist } from "../rank.js";
import { shapeOf } from "../infer/shape.js";
import { Baselines } from "../infer/trial.js";
import { changesOf } from "./changes.js";
import { confirm } from "./confirm.js";
import { findDependences } from "./dependences.js";
import { Lab, Obstacle, type Study } from "./lab.js";
import { observe, OBSERVE_UNTIL, type Observed } from "./observe.js";
import { takeSample } from "./sample.js";
import { screen } from "./screen.js";
import { shrinkSuspects, type NearMiss } from "./suspects.js";

/** How many telling cases a claim needs: a third of all, but within these bounds. */
const EVIDENCE = { least: 4, enough: 20 };

/** `duration` is the time for each draft. */
export function findingRelations(duration: number | string): Examiner {
  return (draft) => {
    const study = studyDraft(new Lab(draft, duration));
    const next = (outcome?: Outcome): Examination => {
      const { done, value } = study.next(outcome!);
      if (!done) return { ...value, next };
      return { run: startRun(draft), task: (function* () {})(), conclude: () => value };
    };
    return next();
  };
}

function* studyDraft(lab: Lab): Study<Studied> {
  try {
    return { ...emptyOutcome(), suggestions: yield* findRelations(lab) };
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error;
    const nothing = {
      relations: [],
      covered: 0,
      suspects: [],
      notes: lab.notes,
      draft: factsOf(lab.draft.definition),
    };
    const failures = error.failure === undefined ? [] : [error.failure];
    return { ...emptyOutcome(failures), suggestions: { ...nothing, obstacle: error.message } };
  }
}

function* findRelations(lab: Lab): Study<Suggestions> {
  const sample = yield* takeSample(lab);
  const outputs = sample.map(({ baseline }) => baseline);
  const baselines = new Baselines(shapeOf(outputs), outputs);
  const input = shapeOf(sample.map(({ source }) => source));
  const changes = yield* screen(lab, changesOf(input), sample);
  const observed = yield* observe(lab, changes, sample, baselines);
  const wasHurried = !lab.isBefore(OBSERVE_UNTIL);

  // An item that lies beyond all others may no longer do so once those have been changed.
  const findings = observed
    .toSorted((a, b) => Number(!a.change.isAddition) - Number(!b.change.isAddition))
    .flatMap((it) => findingsOf(it, baselines));
  const relations = shortlist(relationsOf(findings));
  const broken = yield* confirm(lab, relations);
  const misses = observed.flatMap((it) => nearMissesOf(it, baselines));
  for (const [relation, exception] of broken) {
    const { change } = findings[relation.id]!;
    if (exception !== undefined) misses.push({ change, relation, broke: 1, input: exception });
  }
  const known = relations.filter((it) => !broken.has(it)).map(({ id }) => findings[id]!);
  // With no other relation beside them, dependences would say next to nothing.
  const dependences =
    known.length > 0 && !lab.hasBadInputs
      ? yield* findDependences(lab, changes, known, { sample, input, baselines })
      : [];
  const suspects = yield* shrinkSuspects(lab, misses);

  // Without `like`, a transform that changes none of the given inputs would be idle.
  const idle = observed.filter(
    ({ seen }) => !seen.some((it) => it.hasChanged && it.input.origin === "given"),
  );
  const isUsable = (at: number): boolean =>
    !lab.hasBadInputs || !idle.some(({ change }) => change === findings[at]!.change);
  const held = relations.filter((it) => !broken.has(it) && isUsable(it.id));
  if (lab.hasBadInputs) {
    lab.notes.push(
      "`execute` refuses some inputs that `like` makes, so the test has only the given ones. Add a `generate` to make it stronger.",
    );
  } else {
    held.push(...dependences.map((it, at) => ({ ...it, id: findings.length + at })));
  }
  const obstacle = wasHurried
    ? "Time ran out before any relation had shown. Raise --duration."
    : `No relation held, with any of the ${changes.length} stock transforms that fit the input.`;
  return {
    relations: held,
    covered: findings.length - relations.length,
    suspects,
    notes: lab.notes,
    ...(held.length === 0 && { obstacle }),
    draft: factsOf(
      lab.draft.definition,
      lab.generate !== undefined && !lab.hasBadInputs,
      baselines.shape,
    ),
  };
}

function isEvident({ held, part }: Claim, { seen }: Observed, baselines: Baselines): boolean {
  const needed = Math.min(EVIDENCE.enough, Math.max(EVIDENCE.least, seen.length / 3));
  return held >= needed && baselines.varies(readCode(part));
}

function findingsOf(observed: Observed, baselines: Baselines): Finding[] {
  const { change, exact, loose } = observed;
  return [exact, ...loose.map((claim) => [claim])]
    .filter((claims) => claims.some((claim) => isEvident(claim, observed, baselines)))
    .map((claims) => new Finding(change, claims, baselines.shape));
}

function nearMissesOf(observed: Observed, baselines: Baselines): NearMiss[] {
  const { change, near } = observed;
  return near
    .filter(
      (claim) => isEvident(claim, observed, baselines) && claim.held > 6 * claim.exceptions.length,
    )
    .map((claim) => {
      const [relation] = relationsOf([new Finding(change, [claim], baselines.shape)]);
      const { exceptions } = claim;
      return { change, relation: relation!, broke: exceptions.length, input: exceptions[0]!.input };
    });
}
