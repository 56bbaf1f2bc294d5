import type { Report, TestIdentity, TestResult } from "../report/report.js";

/** Under `reportsReads`: a test file is about to read `path`, whose state is `stamp`. */
export interface FileRead {
  type: "read";
  file: string;
  path: string;
  stamp: string;
}

/** What a running test says. */
export type TestEvent =
  | { type: "combination"; transforms: string[] }
  /** `share` is from 0 to 1, or missing where the total is not known. */
  | { type: "progress"; cases: number; share?: number }
  | { type: "output"; stream: "stdout" | "stderr"; text: string };

/** What a run says, in the order of the tests however many jobs there are. */
export type RunEvent =
  | TestEvent
  | FileRead
  | { type: "test-start"; test: TestIdentity; number: number; total: number }
  | { type: "test-end"; result: TestResult }
  /** Something that a finished test or a loaded file started has failed. */
  | { type: "late-failure"; result: TestResult }
  | { type: "run-end"; report: Report };

export type Listener<Event> = (event: Event) => void;
