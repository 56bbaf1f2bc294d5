// Code that always returns 0, or that ignores an argument, keeps nearly every relation. What it
// cannot keep is that a change often changes the output. "Often" is written as a failure rate.

import { arrowCode, evaluate, titleOf } from "../code.js";
import type { Change, Observation } from "../infer/change.js";
import type { Finding } from "../infer/finding.js";
import { partWords, readCode } from "../infer/parts.js";
import { encloses, hasFractions, leavesOf, type Shape } from "../infer/shape.js";
import { closeToCode, type Baselines } from "../infer/trial.js";
import type { SuggestedCheck, SuggestedRelation } from "../suggestions.js";
import type { Lab, Study } from "./lab.js";
import { runRound, type Watched } from "./observe.js";
import type { Sampled } from "./sample.js";

/** A part of the output that should vary, and the changes that may show it. */
interface Need {
  part: Shape;
  changes: Change[];
  /** Whether it is there for the place of those changes, rather than for the part. */
  isOfInput?: boolean;
}

/** The written test demands a twentieth. The rest is room for it to reach its verdict. */
const SETTINGS = { maxFailureRate: 0.95, runs: 1000, combinations: false } as const;
const SHARE = { least: 0.14, ample: 0.6 };
const INPUTS = { toChoose: 24, toMeasure: 400, least: 20 };
const MOST_PLACES = 8;

/** One for each place of the input and each field of the output, unless a finding implies it. */
export function* findDependences(
  lab: Lab,
  fitting: Change[],
  held: Finding[],
  { sample, input, baselines }: { sample: Sampled[]; input: Shape; baselines: Baselines },
): Study<Omit<SuggestedRelation, "id">[]> {
  const usable = fitting.filter((it) => !lab.givenUp.has(it) && (!it.isMinor || it.isForBounds));
  const changes = usable.toSorted((a, b) => Number(isBlunt(a)) - Number(isBlunt(b)));
  const needs = needsOf(changes, held, input, baselines.shape);
  const given = sample.map((it) => it.input).filter(({ origin }) => origin === "given");
  const watch = (some: Change[]): Watched[] =>
    [...new Set(some)].map((change) => ({ change, seen: [] }));

  const tried = yield* runRound(lab, watch(needs.flatMap((it) => it.changes)), {
    count: given.length + INPUTS.toChoose,
    first: given,
    until: 0.9,
    hasFairDraws: true,
  });
  const chosen: { change: Change; check: SuggestedCheck; part: Shape }[] = [];
  for (const { part, changes: offered, isOfInput } of needs) {
    if (!isOfInput && chosen.some((it) => it.part === part)) continue;
    const check = checkOf(part, baselines);
    const change = choose(
      tried.filter((it) => offered.includes(it.change)),
      check,
      changes,
    );
    if (change !== undefined) chosen.push({ change, check, part });
  }
  const measured = yield* runRound(lab, watch(chosen.map(({ change }) => change)), {
    count: INPUTS.toMeasure,
    first: [],
    until: 0.95,
    hasFairDraws: true,
  });
  return chosen.flatMap(({ change, check, part }) => {
    const { seen = [] } = measured.find((it) => it.change === change) ?? {};
    const share = shareOf(seen, check);
    const doubt = 2.5 * Math.sqrt((share * (1 - share)) / seen.length);
    if (seen.length < INPUTS.least || share - doubt < SHARE.least) return [];
    return {
      sentence: `${change.words} changes ${partWords(part)} on at least 5% of the inputs.`,
      inputs: Math.round(share * seen.length),
      confirmed: seen.length,
      transform: change.transform,
      check,
      rivals: [],
      strength: -1,
      coveredBy: [],
      isMinor: false,
    };
  });
}

/** To change the values says more than to overwrite them, or to change their number or order. */
const isBlunt = ({ transform }: Change): boolean => /assign\(|lists\./.test(transform.code);

function needsOf(changes: Change[], held: Finding[], input: Shape, output: Shape): Need[] {
  const leaves = leavesOf(input);
  const isOnlyAt = (leaf: Shape, { place }: Change): boolean =>
    leaves.every((it) => encloses(place, it) === (it === leaf));
  const ofInput = leaves
    .filter((leaf) => !held.some((it) => it.isMoving && isOnlyAt(leaf, it.change)))
    .slice(0, MOST_PLACES)
    .map((leaf) => ({
      part: output,
      changes: changes.filter((it) => isOnlyAt(leaf, it)),
      isOfInput: true,
    }));

  const hasFields = ["record", "tuple"].includes(output.kind) && output.blanks.length === 0;
  const fields = output.children.filter(({ blanks }) => blanks.length === 0);
  const mayBeStuck = (part: Shape): boolean =>
    !held.some(({ claims }) => claims.some((it) => it.effect.isStrict && encloses(part, it.part)));
  const any = changes.filter((it) => leaves.some((leaf) => isOnlyAt(leaf, it)));
  const ofOutput = (hasFields ? fields : [output])
    .filter(mayBeStuck)
    .slice(0, MOST_PLACES)
    .map((part) => ({ part, changes: any }));
  return [...ofInput, ...ofOutput];
}

/** The first change whose share is ample, or else the one with the largest. */
function choose(offers: Watched[], check: SuggestedCheck, order: Change[]): Change | undefined {
  const scores = offers.map(({ change, seen }) => {
    // The test measures given inputs apart and exactly, so on those nothing may be left to chance.
    const given = seen.filter(({ input }) => input.origin === "given");
    const isSure = !seen.some(({ hasDrawn }) => hasDrawn) && shareOf(given, check) >= SHARE.least;
    const share = given.length === 0 || isSure ? shareOf(seen, check) : 0;
    return { change, share: Math.min(SHARE.ample, share) };
  });
  return scores
    .filter(({ share }) => share > 0)
    .sort((a, b) => b.share - a.share || order.indexOf(a.change) - order.indexOf(b.change))[0]
    ?.change;
}

/** It is 0 if anything threw, since an error would fail the written test at once. */
function shareOf(seen: Observation[], { code }: SuggestedCheck): number {
  const differ = evaluate<(baseline: unknown, output: unknown) => boolean>(code);
  if (seen.length === 0 || seen.some(({ hasThrown }) => hasThrown)) return 0;
  try {
    return seen.filter(({ baseline, output }) => differ(baseline, output)).length / seen.length;
  } catch {
    return 0;
  }
}

function checkOf(part: Shape, baselines: Baselines): SuggestedCheck {
  const same = hasFractions(part) ? closeToCode(baselines.tolerancesOf(part).at(-1)!) : "equal";
  const differ = `(baseline, output) => !${same}(baseline, output)`;
  return {
    title: `${titleOf(part.path)}Changes`,
    code: part.parent ? `by(${arrowCode("output", readCode(part))}, ${differ})` : differ,
    settings: SETTINGS,
  };
}
