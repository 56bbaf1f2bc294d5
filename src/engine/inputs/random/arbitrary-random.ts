import type { Rng } from "./rng.js";

/** How fast-check 3 writes a wide integer: 32-bit words, the most significant first. */
interface ArrayInt {
  sign: 1 | -1;
  data: number[];
}

/** Every method that an arbitrary of fast-check 3, 4 or 5 may call on its source of randomness. */
export class ArbitraryRandom {
  readonly #rng: Rng;

  constructor(rng: Rng) {
    this.#rng = rng;
  }

  clone(): ArbitraryRandom {
    return new ArbitraryRandom(this.#rng.clone());
  }

  next(bits: number): number {
    return this.#rng.int(0, 2 ** bits - 1);
  }

  nextBoolean(): boolean {
    return this.#rng.chance(0.5);
  }

  nextInt(min: number = -(2 ** 31), max: number = 2 ** 31 - 1): number {
    return this.#rng.int(min, max);
  }

  nextBigInt(min: bigint, max: bigint): bigint {
    return this.#rng.bigInt(min, max);
  }

  nextDouble(): number {
    return this.#rng.fraction();
  }

  nextArrayInt(min: ArrayInt, max: ArrayInt): ArrayInt {
    const value = this.#rng.bigInt(toBigInt(min), toBigInt(max));
    const data: number[] = [];
    let rest = value < 0n ? -value : value;
    do {
      data.unshift(Number(BigInt.asUintN(32, rest)));
      rest >>= 32n;
    } while (rest > 0n);
    return { sign: value < 0n ? -1 : 1, data };
  }

  /** fast-check's way to say that the state cannot be exported. */
  getState(): undefined {
    return undefined;
  }
}

function toBigInt({ sign, data }: ArrayInt): bigint {
  return BigInt(sign) * data.reduce((high, word) => (high << 32n) + BigInt(word), 0n);
}
