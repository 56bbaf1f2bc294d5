import { UsageError } from "../definition/errors.js";
import { realPathOf } from "../loader/paths.js";
import { findCatches } from "../mutate/find-catches.js";
import type { Mutant } from "../report/mutation.js";
import type { Catches } from "./rank.js";
import { inPlaceOfDraft, type Work } from "./work.js";
import { composeFile, type Finished } from "./write/write.js";

/** Enough inputs for most catches. A relation that needs more is ranked too low, but not lost. */
const RUNS = 20;
/** A failure rate ends at its verdict, which takes about half this many inputs if the output is stuck. */
const RUNS_FOR_RATES = 250;

/** Tries all the relations that held on mutants. It gives nothing where there are none to try. */
export async function catchesOf(
  work: Work,
  drafts: Finished[],
  signal: AbortSignal,
): Promise<Catches[]> {
  try {
    const { text, tests, isSubject } = composeFile(work.path, drafts);
    const finished = drafts.filter(({ draft }) => draft?.hasTransforms && draft.hasCheck);
    const names = [...new Set([...tests.values(), ...finished.map(({ test }) => test.name)])];
    const withRates = new Set([...tests].flatMap(([it, name]) => (it.check.settings ? name : [])));
    const isDraft = (path: string): boolean => path === realPathOf(work.path);
    const narrowed = { combinations: false, duration: undefined, guided: false };
    const { settings, flags } = work.options;
    const mutants = await findCatches({
      options: {
        ...work.options,
        settings: { ...settings, ...narrowed },
        flags: { ...flags, ...narrowed },
      },
      path: work.path,
      tests: names.map((name) => ({ name, runs: withRates.has(name) ? RUNS_FOR_RATES : RUNS })),
      signal,
      targets: (usual) => ({
        rewrites: [inPlaceOfDraft(work, text)],
        hasFile: (path) => isDraft(path) || usual.hasFile(path),
        hasOffset: (path, offset) => !isDraft(path) || isSubject(offset),
      }),
    });
    return drafts.map(({ test, relations }) => {
      const own = [test.name, ...relations.map((it) => tests.get(it)!)].map((it) =>
        names.indexOf(it),
      );
      const tried = mutants.filter(
        ({ status, reachedBy }) => status !== "pending" && reachedBy.some((it) => own.includes(it)),
      );
      const caughtBy = (name: string, transform?: string): Set<number> =>
        idsOf(tried, names.indexOf(name), transform);
      const byRelation = new Map(
        relations.map((it) => [it, caughtBy(tests.get(it)!, `transform${it.transform.name}`)]),
      );
      return { byRelation, anyway: caughtBy(test.name), total: tried.length };
    });
  } catch (error) {
    // The relations stand without a ranking. What keeps the file from being written is told there.
    if (error instanceof UsageError) return [];
    throw error;
  }
}

function idsOf(mutants: Mutant[], test: number, transform: string | undefined): Set<number> {
  const isCaught = ({ catches }: Mutant): boolean =>
    catches.some(
      (it) => it.test === test && it.transforms.some((name) => name === (transform ?? name)),
    );
  return new Set(mutants.filter(isCaught).map(({ id }) => id));
}
