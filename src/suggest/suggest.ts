import { toMilliseconds } from "../definition/settings/settings.js";
import { now } from "../engine/scheduler/clock.js";
import type { TestResult } from "../report/report.js";
import { catchesOf } from "./mutants.js";
import { rank, type Ranked } from "./rank.js";
import type { Studied } from "./suggestions.js";
import { verify } from "./verify.js";
import { runJobs, within, type Work } from "./work.js";
import { DraftFile } from "./write/draft-file.js";
import { composeFile, type Finished } from "./write/write.js";

/** The findings on one draft. */
export interface Suggested {
  result: Studied<TestResult>;
  ranked: Ranked[];
  /** How many mutants its relations were tried on. */
  mutants: number;
  /** Whether time ran out before all had been tried. */
  isCutShort: boolean;
}

export interface Suggestion {
  drafts: Suggested[];
  /** The test file, if one was asked for and there is something to put in it. */
  text?: string;
  /** Those of its tests that do not pass, in which case there is no text. */
  failed: TestResult[];
}

const DEFAULT_DURATION = "30s";
/** The share of the duration by which each phase is over. */
const ENDS = { find: 0.75, rank: 0.92, verify: 1 };

/**
 * Without a duration, a cheap function is through with its mutants by `end`. A slower one gets as
 * long for them as its relations took beyond `free`. Both are in milliseconds.
 */
const RANKING = { end: 3500, free: 2500 };

/** Finds relations, ranks them, and makes the test file that is to be at `target`. */
export async function suggest(
  work: Work,
  target: string | undefined,
  onProgress: (phase: string, share: number) => void,
): Promise<Suggestion> {
  const duration = toMilliseconds(work.options.settings.duration ?? DEFAULT_DURATION);
  const startedAt = now();
  const until = (share: number): AbortSignal => within(work, startedAt + share * duration - now());
  let phase = "Trying transforms";
  const timer = setInterval(
    () => onProgress(phase, Math.min(1, (now() - startedAt) / duration)),
    100,
  );
  try {
    const results = await find(work, ENDS.find * duration);
    const found = results.map(({ suggestions, ...test }): Finished => ({
      test,
      draft: suggestions?.draft,
      relations: suggestions?.relations ?? [],
    }));
    const hasRelations = found.some(({ relations }) => relations.length > 0);

    phase = "Trying mutants";
    const hurriedEnd = Math.max(RANKING.end, 2 * (now() - startedAt) - RANKING.free);
    const isHurried = work.options.settings.duration === undefined;
    const signal = until(Math.min(ENDS.rank, isHurried ? hurriedEnd / duration : 1));
    const catches = hasRelations && !signal.aborted ? await catchesOf(work, found, signal) : [];
    const isCutShort = signal.aborted;
    const rankings = found.map(({ relations }, at) => rank(relations, catches[at]));
    const drafts = results.map((result, at): Suggested => ({
      result,
      ranked: rankings[at]!,
      mutants: catches[at]?.total ?? 0,
      isCutShort,
    }));
    if (target === undefined || !hasRelations || work.signal.aborted) return { drafts, failed: [] };

    phase = "Running the new tests";
    // They keep the order in which they were confirmed, since expectations compose in order.
    const kept = found.map((it, at) => ({
      ...it,
      relations: it.relations.filter((relation) =>
        rankings[at]!.some((ranked) => ranked.relation === relation),
      ),
    }));
    const failed = await verify(work, kept, until(ENDS.verify));
    return {
      drafts,
      failed,
      ...(failed.length === 0 && { text: composeFile(work.path, kept, target).text }),
    };
  } finally {
    clearInterval(timer);
  }
}

/** Every export may be a draft, so each gets an equal share of the time. */
function find(
  { path, options, signal }: Work,
  milliseconds: number,
): Promise<Studied<TestResult>[]> {
  const duration = milliseconds / Math.max(1, new DraftFile(path).exports.length);
  return runJobs({
    options: { ...options, settings: { ...options.settings, duration } },
    paths: [path],
    signal,
  });
}
