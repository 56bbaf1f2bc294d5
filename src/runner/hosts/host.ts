import type { RunSettings } from "../../definition/settings/settings.js";
import type { Examination } from "../../engine/examination.js";
import type { PreparedTest } from "../../engine/prepared-test.js";
import type { Bundle } from "../../loader/bundle/bundle.js";
import type { Failure, Outcome } from "../../report/outcome.js";
import type { FileRead, TestEvent } from "../events.js";
import type { RunOptions } from "../options.js";

/** What a command does with each test. */
export interface Examiner {
  (test: PreparedTest, bundle: Bundle): Examination;
  /** Called before each load of a file. Its rewritten modules find the result in `__marble`. */
  lendTo?(bundle: Bundle): object;
}

/** Those of the file's own package, where that is not the package of the run. */
export const settingsOfFile = (bundle: Bundle, options: RunOptions): RunSettings =>
  bundle.settings ?? options.settings;

export interface ListedTest {
  name: string;
  line: number;
  transforms: string[];
  skip: boolean | string;
  only: boolean;
  /** Whether it takes a share of the run's `duration`. */
  sharesDuration: boolean;
  /** Whether it wants counters in its modules. */
  isGuided?: boolean;
  /** Why it cannot run. */
  problem?: Failure;
}

export type Listing =
  | { tests: ListedTest[]; hasHooks: boolean; warnings: string[]; failure?: undefined }
  | { failure: Failure };

/** How large a test's plan is, or why it has none. `inputs` is missing if only a run can tell. */
export type TestSize =
  | { casesEach: number; inputs: number | undefined; coverage: string | undefined }
  | Failure;

export interface Assignment {
  /** The place of the test in its file's listing. */
  index: number;
  name: string;
  /** The test of the same file that this host runs next. Without one, all `afterAll` hooks follow. */
  next: number | undefined;
  /** Warnings about its file or the whole run, which this test shows as its own. */
  warnings: string[];
  /** The test's share of the run's `duration`. */
  duration: number | undefined;
}

export type HostEvent =
  | TestEvent
  | FileRead
  /** The file that was just loaded or run has changed what all files of the process share. */
  | { type: "built-ins-changed" }
  /** A failure of something that had ended. Without `index`, it belongs to the file. */
  | { type: "fault"; file: string; index?: number; failure: Failure }
  /** The process is blocked for good. This is the outcome of what it was doing. */
  | { type: "stuck"; file: string; index?: number; outcome: Outcome };

/** A process that loads files and runs tests, one thing at a time. */
export interface Host {
  load(bundle: Bundle): Promise<Listing>;
  /** The sizes of the tests of the file that was just loaded. It calls none of their methods. */
  measure(bundle: Bundle): Promise<TestSize[]>;
  /** Undefined if the test was interrupted before it had failed. */
  run(bundle: Bundle, assignment: Assignment): Promise<Outcome | undefined>;
  /** Cuts short what is running. Its `after` hooks still run. */
  interrupt(): void;
  /** Runs any `afterAll` that is due, and waits for late faults. */
  close(): Promise<void>;
  /** Ends the process at once, if it is not this one. */
  kill?(): void;
}
