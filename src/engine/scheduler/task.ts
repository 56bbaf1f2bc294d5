/**
 * Engine code is written once, as generators. A task yields only when it has to wait, so a
 * synchronous test runs without promises, and an asynchronous one through the same code.
 */
export type Task<Result> = Generator<Pause, Result, unknown>;

/**
 * A promise of the user's, to await within the time-out; work of Marble's own, to do outside it;
 * or `undefined`, to let the event loop turn.
 */
export type Pause = PromiseLike<unknown> | { ownWork: () => unknown } | undefined;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return (
    typeof value === "object" &&
    value !== null &&
    typeof (value as { then?: unknown }).then === "function"
  );
}

export function* untimed<Result>(ownWork: () => Result): Task<Awaited<Result>> {
  return (yield { ownWork }) as Awaited<Result>;
}
