import type { Context, Random } from "../../definition/context.js";
import { asStock } from "../../definition/stock-protocol.js";
import type { Transform } from "../../definition/types/transform.js";
import { printLine } from "../../values/print/print.js";

/** A kind of value that a stock transform works on. */
export interface Kind<Value> {
  /** Completes "It wants …". */
  wants: string;
  fits(value: unknown): value is Value;
}

/** A stock transform got a value of another kind. `at` adds the path. */
export class WrongValue extends TypeError {
  constructor(
    readonly wish: string,
    readonly got: unknown,
    readonly path = "",
  ) {
    const fix = "Use at(path, …) to reach a part that fits.";
    super(`${wish}, but value${path} is ${printBriefly(got)}. ${fix}`);
  }
}

export const printBriefly = (value: unknown): string => printLine(value, 60);

/** A stock transform whose `change` gives the new value, and what to return to the expectation. */
export function returning<Value, Returned>(
  name: string,
  kind: Kind<Value>,
  change: (value: Value, random: Random) => [Value, Returned],
): Transform<Value, Returned> {
  return asStock(function (this: { value: Value }, context: Context): Returned {
    const [value, returned] = change(checked(name, kind, this.value), context.random);
    this.value = value;
    return returned;
  });
}

/** A stock transform that returns nothing. */
export function changing<Value>(
  name: string,
  kind: Kind<Value>,
  change: (value: Value, random: Random) => Value,
): Transform<Value, void> {
  return returning(name, kind, (value, random) => [change(value, random), undefined]);
}

/** How each transform with an amount draws it. `at` draws once, and passes it to every place. */
export const amountDrawers = new WeakMap<object, (random: Random) => unknown>();

/** A stock transform that changes the value by an amount, and returns the amount. */
export function byAmount<Value, Amount>(
  name: string,
  kind: Kind<Value>,
  draw: (random: Random) => Amount,
  change: (value: Value, amount: Amount) => Value,
): Transform<Value, Amount> {
  function transform(this: { value: Value }, { random }: Context, amount = draw(random)): Amount {
    this.value = change(checked(name, kind, this.value), amount);
    return amount;
  }
  amountDrawers.set(transform, draw);
  return asStock(transform);
}

function checked<Value>(name: string, kind: Kind<Value>, value: unknown): Value {
  if (kind.fits(value)) return value;
  throw new WrongValue(`${name} wants ${kind.wants}`, value);
}

/** The amount that the user gave, or else a drawn one. */
export function givenOr(
  name: string,
  given: number | undefined,
  draw: (random: Random) => number,
): (random: Random) => number {
  if (given === undefined) return draw;
  if (Number.isFinite(given)) return () => given;
  throw wrongArgument(name, "a finite number, or nothing", given);
}

/** A whole number up to `most` either way, but never 0. It shrinks to 1. */
export function drawNonZero(random: Random, most: number): number {
  const drawn = random.int(-most, most - 1);
  return drawn < 0 ? drawn : drawn + 1;
}

export function wrongArgument(name: string, wants: string, got: unknown): TypeError {
  return new TypeError(`${name} takes ${wants}, but got ${printBriefly(got)}.`);
}
