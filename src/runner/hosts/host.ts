import type { Examination } from "../../engine/examination.js";
import type { PreparedTest } from "../../engine/prepared-test.js";
import type { Bundle } from "../../loader/bundle/bundle.js";
import type { Failure, Outcome } from "../../report/outcome.js";
import type { TestEvent } from "../events.js";

/** What a command does with each test. */
export type Examiner = (test: PreparedTest, bundle: Bundle) => Examination;

export interface ListedTest {
  name: string;
  line: number;
  transforms: string[];
  skip: boolean | string;
  only: boolean;
  /** Whether it takes a share of the run's `duration`. */
  sharesDuration: boolean;
  /** Why it cannot run. */
  problem?: Failure;
}

export type Listing =
  | { tests: ListedTest[]; hasHooks: boolean; failure?: undefined }
  | { failure: Failure };

export interface Assignment {
  /** The place of the test in its file's listing. */
  index: number;
  name: string;
  /** Whether `afterAll` follows. */
  isLast: boolean;
  /** The test's share of the run's `duration`. */
  duration: number | undefined;
}

export type HostEvent =
  | TestEvent
  /** A failure of something that had ended. Without `index`, it belongs to the file. */
  | { type: "fault"; file: string; index?: number; failure: Failure }
  /** The process is blocked for good. This is the outcome of what it was doing. */
  | { type: "stuck"; file: string; index?: number; outcome: Outcome };

/** A process that loads files and runs tests, one thing at a time. */
export interface Host {
  load(bundle: Bundle): Promise<Listing>;
  /** Undefined if the test was interrupted before it had failed. */
  run(bundle: Bundle, assignment: Assignment): Promise<Outcome | undefined>;
  /** Cuts short what is running. Its `after` hooks still run. */
  interrupt(): void;
  /** Runs any `afterAll` that is due, and waits for late faults. */
  close(): Promise<void>;
  /** Ends the process at once, if it is not this one. */
  kill?(): void;
}
