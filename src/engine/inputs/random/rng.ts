import { uniformBigInt } from "pure-rand/distribution/uniformBigInt";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";

/**
 * Plain seeded randomness: uniform and unrecorded. Saved samples of arbitraries and the covering
 * arrays depend on every number that it gives, so a method may be added but never changed.
 */
export class Rng {
  readonly #generator: RandomGenerator;

  private constructor(generator: RandomGenerator) {
    this.#generator = generator;
  }

  static seeded(key: string): Rng {
    // The generator is stuck if its state is all zeros, so one bit is always set.
    const state = [hash(key, 1) | 1, hash(key, 2), hash(key, 3), hash(key, 4)];
    return new Rng(xoroshiro128plusFromState(state));
  }

  /** Unrelated generators by number, each for far less than it costs to hash a key. */
  static family(key: string): (index: number) => Rng {
    const [a, b, c, d] = [hash(key, 1), hash(key, 2), hash(key, 3), hash(key, 4)];
    return (index) => {
      const first = mix(a ^ index);
      const second = mix(b ^ first ^ (index / 2 ** 32));
      const state = [first | 1, second, mix(c ^ second), mix(d ^ first)];
      return new Rng(xoroshiro128plusFromState(state));
    };
  }

  clone(): Rng {
    return new Rng(this.#generator.clone());
  }

  int(min: number, max: number): number {
    // On a range wider than 2^53, `uniformInt` rounds and so misses odd values.
    if (max - min > Number.MAX_SAFE_INTEGER) return Number(this.bigInt(BigInt(min), BigInt(max)));
    return uniformInt(this.#generator, min, max);
  }

  bigInt(min: bigint, max: bigint): bigint {
    return uniformBigInt(this.#generator, min, max);
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    return uniformFloat64(this.#generator);
  }

  /** A quicker `fraction`, of 32 bits. */
  roll(): number {
    return (this.#generator.next() >>> 0) / 2 ** 32;
  }

  /** A quicker `int(0, count - 1)`, for up to 2^32 values. It is less even as `count` nears that. */
  below(count: number): number {
    return Math.floor(this.roll() * count);
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** `items` must not be empty. */
  pick<Item>(items: readonly Item[]): Item {
    return items[this.int(0, items.length - 1)]!;
  }
}

/** Keys that differ in one character must give unrelated states, so every step mixes fully. */
function hash(key: string, lane: number): number {
  let state = Math.imul(lane, 0x9e3779b9);
  for (let index = 0; index < key.length; index++) state = mix(state ^ key.charCodeAt(index));
  return mix(state ^ key.length);
}

/** A one-to-one scramble of 32 bits, with the constants of MurmurHash3's finaliser. */
export function mix(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
