import type { Context } from "../definition/context.js";
import { copyOf } from "./making/parts.js";

function refuseToDraw(): never {
  throw new TypeError(
    "transformed takes a transform that draws nothing. Give it its amount, as in numbers.add(returned).",
  );
}

const NO_DRAWS = { random: new Proxy({}, { get: () => refuseToDraw }) } as Context;

/** A copy of the value after the transform. An expectation says "the same on the output" with it. */
export function transformed<Value>(
  value: Value,
  transform: (this: { value: NoInfer<Value> }, context: Context) => unknown,
): Value {
  const subject = { value: copyOf(value) };
  transform.call(subject, NO_DRAWS);
  return subject.value;
}
