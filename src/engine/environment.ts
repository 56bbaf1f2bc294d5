import type { ErrorReport } from "../report/outcome.js";
import type { ArbitraryRecipe } from "./inputs/input.js";
import type { Constants } from "./inputs/random/notable.js";
import type { CaseObserver } from "./observers/observer.js";
import type { Supervisor } from "./scheduler/scheduler.js";

/** A failing input that outlives the run. It holds the value, or what is needed to make it. */
export interface SavedFailure {
  transforms: string[];
  input?: { value: unknown } | undefined;
  /** Recorded draws, by the name of the method that drew them, `generate` among them. */
  draws: Record<string, number[]>;
  arbitrary?: ArbitraryRecipe | undefined;
}

/** What a rerun needs in order to fail in the same way. */
export interface Replay {
  transforms: string[];
  seed?: number;
  runs?: number;
  allFailures?: true;
  shrinkValues?: true;
  draws?: string;
}

export interface FailureStore {
  /** Whether it is known, without a look, that there is nothing to load. */
  isEmpty: boolean;
  load(warn: (warning: string) => void): (SavedFailure & { file: string })[];
  /** Returns the file that it wrote. */
  save(failure: SavedFailure, warn: (warning: string) => void): string | undefined;
}

/** All that the engine needs from the world outside. */
export interface Environment {
  /** Tells this test from every other, so that its draws depend on no other. */
  identity: string;
  /** Used unless the test's settings have one. */
  seed: number;
  supervisor?: Supervisor;
  store?: FailureStore | undefined;
  observers?: CaseObserver[];
  /** Reads the literals of the code under test. */
  constants?: () => Constants;
  /** Hands out how often each branch was taken since the last call. */
  counters?: { drain(hear?: (branch: number, count: number) => void): void };
  describeError: (error: unknown) => ErrorReport;
  describeReplay(replay: Replay): string;
}
