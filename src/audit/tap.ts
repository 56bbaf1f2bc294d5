import type { Context } from "../definition/context.js";
import { isThenable } from "../engine/task.js";
import type { Task } from "../engine/task.js";
import type { TestRun } from "../engine/test-run.js";

/** Listens in on the `execute` of a case. */
export interface Tap {
  beforeExecute?(): void;
  /** What it returns goes to `check` as the output. */
  afterExecute(output: unknown): unknown;
}

/**
 * Runs one of the engine's own cases with `execute` wrapped, so that everything else in it is as in a
 * real run. If the task is abandoned, the engine drops the wrapper when it restores the fields.
 */
export function* tapped(run: TestRun, tap: Tap, oneCase: Task<void>): Task<void> {
  const { subject, lane } = run;
  const declared = Object.getOwnPropertyDescriptor(subject, "execute");
  const execute = subject.execute.bind(subject);
  let isTapped = false;

  function wrapper(...args: [Context]): unknown {
    // The test may call `execute` itself, from another method or recursively.
    if (lane.step !== "execute" || isTapped) return execute(...args);
    isTapped = true;
    tap.beforeExecute?.();
    const output = execute(...args);
    if (!isThenable(output)) return tap.afterExecute(output);
    return Promise.resolve(output).then((it) => tap.afterExecute(it));
  }

  // A sealed instance refuses. Its cases still run, and the audit learns less from them.
  const shape = declared === undefined && { configurable: true, writable: true };
  Reflect.defineProperty(subject, "execute", { ...shape, value: wrapper });
  yield* oneCase;
  if (declared === undefined) Reflect.deleteProperty(subject, "execute");
  else Reflect.defineProperty(subject, "execute", declared);
}
