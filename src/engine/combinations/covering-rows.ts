import type { Combination } from "./combination.js";
import { coveringArray } from "./covering/covering-array.js";
import type { Plan } from "./plan.js";
import type { Strategy } from "./strategy.js";

/** `strength`, or many transforms: the rows of a covering array, narrowest first. */
export function coveringRows(plan: Plan): Strategy | undefined {
  const { strength, completeUpTo, names } = plan;
  if (strength === undefined) return undefined;
  const planRows = (): Combination[] =>
    coveringArray(names.length, strength, [...plan.forbidden, ...plan.failing])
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
    replan: () => void (rows = planRows()),
    coverage: `${complete}, and every on/off setting of any ${strength} of the ${names.length} transforms; not every combination`,
  };
}
