import { UsageError } from "../definition/errors.js";
import { missesMinimum } from "../report/mutation.js";
import type { Report } from "../report/report.js";
import { exit } from "../runner/watchdog/exit.js";
import { flush, printError } from "./terminal.js";

export const ExitCode = { Passed: 0, Failed: 1, Invalid: 2, SIGINT: 130, SIGTERM: 143 } as const;

export function exitCodeOf(report: Pick<Report, "tests" | "cutShort"> & Partial<Report>): number {
  const { tests, cutShort } = report;
  if (cutShort?.reason === "SIGINT" || cutShort?.reason === "SIGTERM")
    return ExitCode[cutShort.reason];
  if (tests.some(({ status }) => status === "invalid")) return ExitCode.Invalid;
  const hasFailed = cutShort !== null || tests.some(({ status }) => status === "failed");
  return hasFailed || missesMinimum(report) ? ExitCode.Failed : ExitCode.Passed;
}

export function finish(code: number): never {
  try {
    flush();
  } catch {
    // Output that cannot be written is no green run.
    code ||= ExitCode.Invalid;
  }
  return exit(code);
}

export function explain(error: unknown): string {
  if (error instanceof UsageError) return error.message;
  if (process.env.MARBLE_DEBUG) return String((error as Error).stack);
  return `The run could not go on: ${String(error)}\nSet MARBLE_DEBUG=1 to see where this happened.`;
}

export function abort(error: unknown): never {
  try {
    printError(explain(error));
  } finally {
    finish(ExitCode.Invalid);
  }
}
