import type { Context, Random } from "../../definition/context.js";
import { ChoiceSource } from "../../engine/inputs/random/choice-source.js";
import { createRandom } from "../../engine/inputs/random/random.js";

/** With no seed, every draw is the simplest, as it is once a failure has been shrunk. */
export function randomOf(seed?: number, size = Infinity): Random {
  const source = seed === undefined ? ChoiceSource.replay([]) : ChoiceSource.fresh(`${seed}`, size);
  return createRandom(() => source);
}

/** Runs a transform on a copy of the value. */
export function apply<Value>(transform: Function, value: Value, random = randomOf()) {
  const subject = { value: structuredClone(value) };
  const returned: unknown = transform.call(subject, { random } as Context);
  return { value: subject.value, returned };
}

export const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);
