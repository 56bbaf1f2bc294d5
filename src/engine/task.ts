/**
 * Engine code is written once, as generators. A task yields only when it has to wait: a promise
 * that user code returned, or `undefined` to let the event loop turn. So a synchronous test runs
 * without promises, and an asynchronous one through the same code.
 */
export type Task<Result> = Generator<PromiseLike<unknown> | undefined, Result, unknown>;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return (
    typeof value === "object" &&
    value !== null &&
    typeof (value as { then?: unknown }).then === "function"
  );
}
