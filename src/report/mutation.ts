/** Both count from 1. */
export interface SourcePosition {
  line: number;
  column: number;
}

/** A change to a module as it was saved. */
export interface CodeChange {
  /** The kind of change, by Stryker's name for it. */
  mutator: string;
  /** `end` is just past the last character. */
  location: { start: SourcePosition; end: SourcePosition };
  replacement: string;
}

/** The ways to catch a mutant, best first. `threw` also stands for any other failure of a test. */
export const WAYS_TO_CATCH = ["relation", "threw", "hung", "crashed"] as const;
export type Caught = (typeof WAYS_TO_CATCH)[number];

/** `pending`: the run ended before the mutant's turn. */
export type MutantStatus = Caught | "survived" | "unreached" | "exempt" | "pending";

export interface Catch {
  /** The `position` of the test. */
  test: number;
  /** Empty if it took no transform, as when the baseline throws. */
  transforms: string[];
  how: Caught;
}

/** An output that a survivor changed. Values are already printed. */
export interface ChangedOutput {
  test: number;
  /** Empty for a baseline. */
  transforms: string[];
  source: string;
  /** The part of the output that changed, such as `output.total`. */
  path: string;
  original: string;
  mutated: string;
  /** The kind of relation that would notice, where that can be told. */
  missing?: string;
}

export interface Mutant extends CodeChange {
  /** Its place among all mutants, over all shards, from 0. */
  id: number;
  file: string;
  status: MutantStatus;
  /** The positions of the tests that run its code. */
  reachedBy: number[];
  /** The smallest combinations that catch it. */
  catches: Catch[];
  /** Why it is exempt, if the comment says. */
  reason?: string;
  changed?: ChangedOutput;
}

/** What `marble mutate` found. */
export interface Mutation {
  minScore: number | null;
  /** The mutated modules, as they were saved. */
  files: { file: string; source: string }[];
  mutants: Mutant[];
}

export const isCaught = (status: MutantStatus): status is Caught =>
  (WAYS_TO_CATCH as readonly string[]).includes(status);

export interface Score extends Record<MutantStatus, number> {
  caught: number;
  /** Those that are neither exempt nor pending. */
  total: number;
  /** Rounded down to a tenth, so that it never shows a minimum that was missed. */
  percent: number;
}

export function scoreOf(mutants: readonly Mutant[]): Score {
  const counts = { relation: 0, threw: 0, hung: 0, crashed: 0 };
  const all = { ...counts, survived: 0, unreached: 0, exempt: 0, pending: 0 };
  for (const { status } of mutants) all[status]++;
  const caught = WAYS_TO_CATCH.reduce((sum, way) => sum + all[way], 0);
  const total = caught + all.survived + all.unreached;
  return { ...all, caught, total, percent: Math.floor((1000 * caught) / (total || 1)) / 10 };
}

/** A shard has only a part of the score, so the minimum is left to the merged report. */
export function missesMinimum(report: { shard?: object | null; mutation?: Mutation }): boolean {
  const { mutants = [], minScore = null } = report.mutation ?? {};
  const { caught, total } = scoreOf(mutants);
  return !report.shard && minScore !== null && 100 * caught < minScore * total;
}

export interface TransformScore {
  test: number;
  transform: string;
  /** The mutants that it catches, alone or in a combination that needs it. */
  catches: Mutant[];
  /** Those that nothing would catch without it. */
  only: Mutant[];
}

/** A row for each transform of the tests that reach a mutant. */
export function scoresOfTransforms(
  mutants: readonly Mutant[],
  tests: readonly { position: number; transforms: string[] }[],
): TransformScore[] {
  return tests.flatMap(({ position: test, transforms }) => {
    const reached = mutants.filter(({ reachedBy }) => reachedBy.includes(test));
    return (reached.length === 0 ? [] : transforms).map((transform) => {
      const needsIt = (it: Catch): boolean => it.test === test && it.transforms.includes(transform);
      const catches = reached.filter((mutant) => mutant.catches.some(needsIt));
      return { test, transform, catches, only: catches.filter((it) => it.catches.every(needsIt)) };
    });
  });
}
