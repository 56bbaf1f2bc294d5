import {
  missesMinimum,
  scoreOf,
  type Catch,
  type ChangedOutput,
  type MutantStatus,
  type Mutation,
} from "../../../report/mutation.js";
import type { Report } from "../../../report/report.js";
import { countOf, groupDigits } from "../../../values/print/text.js";

/** In the order that reports show them. */
export const STATUS_WORDS: Record<MutantStatus, string> = {
  relation: "caught by a relation",
  threw: "only threw",
  hung: "only hung",
  crashed: "only crashed",
  survived: "survived",
  unreached: "not reached by any test",
  exempt: "exempt",
  pending: "not tried",
};

/** The last line of `marble mutate`. */
export function mutationSummary(mutation: Mutation, shard: Report["shard"]): string {
  const { caught, total, percent, relation } = scoreOf(mutation.mutants);
  const { minScore } = mutation;
  const score = `${groupDigits(caught)} of ${countOf(total, "mutant")} caught, ${groupDigits(relation)} by a relation.`;
  if (shard !== null) {
    const rest = minScore === null ? "" : " `marble report` applies --min-score to all shards.";
    return `Shard ${shard.index}/${shard.count}: ${score}${rest}`;
  }
  const verdict = missesMinimum({ shard, mutation }) ? `, below the minimum of ${minScore}%` : "";
  return `Mutation score ${percent}%${verdict}: ${score}`;
}

export function nameOfTest({ tests }: Report, position: number): string {
  return tests.find((it) => it.position === position)?.name ?? `number ${position + 1}`;
}

export function changeText(report: Report, changed: ChangedOutput): string {
  const { test, transforms, source, path, original, mutated } = changed;
  const after = transforms.length > 0 ? ` after ${transforms.join(" + ")}` : "";
  return `In test "${nameOfTest(report, test)}", on ${source}${after}, ${path} went from ${original} to ${mutated}.`;
}

export function catchText(report: Report, { test, transforms, how }: Catch): string {
  const what = how === "relation" ? "a relation broke" : `it ${how}`;
  const cause = transforms.length > 0 ? ` with ${transforms.join(" + ")}` : "";
  return `In test "${nameOfTest(report, test)}", ${what}${cause}.`;
}
