import { MalformedTest } from "../../definition/errors.js";
import { countSubsets, isSubset, type Combination } from "./combination.js";
import { coveringArray } from "./covering/covering-array.js";
import type { Plan } from "./plan.js";
import type { Strategy } from "./strategy.js";

/** About ten seconds of planning. */
const MOST_SETTINGS = 500_000_000;

/** `strength`, or many transforms: the rows of a covering array, narrowest first. */
export function coveringRows(plan: Plan): Strategy | undefined {
  const { strength, completeUpTo, names } = plan;
  if (strength === undefined) return undefined;
  // A row has no repeats, so a failing sequence with some is in no row's way.
  const obstacles = (): Combination[] => [...plan.forbidden, ...plan.failing.filter(isSubset)];
  const isAffordable = (): boolean =>
    settingsToVisit(names.length, strength, obstacles()) <= MOST_SETTINGS;
  if (!isAffordable()) {
    throw new MalformedTest(
      "too many transforms",
      `Planning strength ${strength} around \`exclusive\` and \`known\` would take minutes for ${names.length} transforms. Use --strength 2 or --max-size 2, or split the test.`,
    );
  }
  const planRows = (): Combination[] =>
    coveringArray(names.length, strength, obstacles())
      .filter((row) => row.length > completeUpTo)
      .sort((a, b) => a.length - b.length);
  let rows = planRows();
  const complete = completeUpTo === 1 ? "all singles" : "all singles and pairs";

  return {
    *extend(earlier) {
      yield* earlier;
      // Only a whole array covers every setting, so a new one starts from its first row.
      for (let planned = rows, at = 0; planned !== rows || at < planned.length;) {
        if (planned === rows) yield planned[at++]!;
        else [planned, at] = [rows, 0];
      }
    },
    count: (earlier) => earlier + rows.length,
    replan: () => void (rows = isAffordable() ? planRows() : rows),
    coverage: `${complete}, and every on/off setting of any ${strength} of the ${names.length} transforms; not every combination`,
  };
}

/** The on/off settings that involve a transform of some obstacle. Only those can lose coverage. */
function settingsToVisit(count: number, strength: number, obstacles: Combination[]): number {
  const choices = (among: number): number =>
    countSubsets(among, strength) - countSubsets(among, strength - 1);
  return 2 ** strength * (choices(count) - choices(count - new Set(obstacles.flat()).size));
}
