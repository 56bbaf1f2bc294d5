import { ArbitraryRandom } from "./arbitrary-random.js";
import { Rng } from "./rng.js";

/** The part of a fast-check arbitrary that versions 3, 4 and 5 share. */
export interface Arbitrary<Value = unknown> {
  generate(random: never, biasFactor: number | undefined): Generated<Value>;
  shrink(value: Value, context: unknown): Iterable<Generated<Value>>;
  canShrinkWithoutContext(value: unknown): boolean;
}

interface Generated<Value> {
  /** For a stateful value, such as `fc.func`, each read gives a new clone. */
  readonly value: Value;
  /** The original, which `shrink` expects. */
  readonly value_: Value;
  readonly context: unknown;
}

export interface Sample {
  /** Copy it before use: the candidates of `shrinks` are made from it. */
  readonly value: unknown;
  /** Simpler samples, the boldest first. Lazy, and possibly endless. */
  shrinks(): Iterable<Sample>;
}

/** The size that asks for no bias. Unlike Infinity, it can be saved. */
export const UNBIASED = Number.MAX_SAFE_INTEGER;

export function isArbitrary(value: unknown): value is Arbitrary {
  if (typeof value !== "object" || value === null) return false;
  const methods = ["generate", "shrink", "canShrinkWithoutContext"];
  return methods.every((name) => typeof Reflect.get(value, name) === "function");
}

export function sampleArbitrary(arbitrary: Arbitrary, key: string, size: number): Sample {
  // fast-check's own class has private members, so no stand-in can have its type.
  const random = new ArbitraryRandom(Rng.seeded(`${size}:${key}`)) as never;
  return toSample(arbitrary, arbitrary.generate(random, biasFactor(size)));
}

/** One value in this many is small or an edge. It follows fast-check's own schedule. */
function biasFactor(size: number): number | undefined {
  return size < UNBIASED ? 2 + Math.floor(Math.log10(size + 1)) : undefined;
}

function toSample(arbitrary: Arbitrary, generated: Generated<unknown>): Sample {
  return {
    get value(): unknown {
      return generated.value;
    },
    *shrinks(): Iterable<Sample> {
      for (const simpler of arbitrary.shrink(generated.value_, generated.context)) {
        yield toSample(arbitrary, simpler);
      }
    },
  };
}
