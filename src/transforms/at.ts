import type { Context } from "../definition/context.js";
import { didYouMean } from "../definition/spelling.js";
import { asStock, claimsOf, isStock, withClaims } from "../definition/stock-protocol.js";
import type { Transform } from "../definition/types/transform.js";
import { kindOf } from "../values/inspect/kind.js";
import { isObject } from "../values/inspect/reflect.js";
import { printPath } from "../values/print/path.js";
import { isHolder, partsOf, setParts, type Part } from "./making/parts.js";
import type { Fitting, PartAt, Putting } from "./making/path-types.js";
import { amountDrawers, printBriefly, wrongArgument, WrongValue } from "./making/transform.js";

type Subject = { value: unknown };
type Method = (this: Subject, context: Context, amount?: unknown) => unknown;
/** It yields a promise when it must wait, so that a synchronous transform stays synchronous. */
type Steps<Result> = Generator<PromiseLike<unknown>, Result, unknown>;

const KEYS_SHOWN = 20;

/**
 * Applies a transform at a dotted path, such as `"lines.*.name"`, where `*` is every item. The
 * transform sees that part as `this.value`. An amount is drawn once, for all the places.
 */
export function at<Path extends string, Value, Part = PartAt<Value, Path>, Puts = never>(
  path: Path,
  transform: Transform<Part, unknown, Puts>,
): Transform<Value & NoInfer<Fitting<Value, Path, Part>>, unknown, NoInfer<Putting<Path, Puts>>>;
export function at(path: string, transform: Method): Method {
  if (typeof path !== "string" || path.split(".").includes("")) {
    throw wrongArgument("at", 'a dotted path first, such as "lines.*.name"', path);
  }
  if (typeof transform !== "function") {
    throw wrongArgument("at", "a transform after the path, such as lists.reverse()", transform);
  }
  const draw = amountDrawers.get(transform);

  function* applyAll(subject: Subject, context: Context, amount: unknown): Steps<unknown> {
    const whole = subject.value;
    const results: unknown[] = [];
    try {
      yield* replaceAt(whole, path, function* (part, keys) {
        subject.value = part;
        try {
          const returned = transform.call(subject, context, amount);
          results.push(isThenable(returned) ? yield returned : returned);
        } catch (error) {
          if (!(error instanceof WrongValue)) throw error;
          throw new WrongValue(error.wish, error.got, printPath(keys) + error.path);
        }
        return subject.value;
      });
    } finally {
      subject.value = whole;
    }
    if (draw !== undefined) return amount;
    if (!path.split(".").includes("*")) return results[0];
    return results.length > 0 && results.every((it) => it === undefined) ? undefined : results;
  }

  function method(this: Subject, context: Context, amount = draw?.(context.random)): unknown {
    return drive(applyAll(this, context, amount));
  }
  if (draw !== undefined) amountDrawers.set(method, draw);
  const claims = claimsOf(transform).map((it) => it.replace(/^value/, () => `value.${path}`));
  return withClaims(isStock(transform) ? asStock(method) : method, claims);
}

function replaceAt(
  whole: unknown,
  path: string,
  replace: (part: unknown, keys: string[]) => Steps<unknown>,
): Steps<unknown> {
  const steps = path.split(".");
  // An object that is in several places must still change only once.
  const replaced = Array.from({ length: steps.length + 1 }, () => new Map<unknown, unknown>());

  function* visit(value: unknown, keys: string[]): Steps<unknown> {
    const known = replaced[keys.length]!;
    if (known.has(value)) return known.get(value);
    let result = value;
    if (keys.length === steps.length) result = yield* replace(value, keys);
    else {
      const step = steps[keys.length]!;
      const parts = select(value, step) ?? refuse(path, keys, value, step);
      for (const part of parts) part[1] = yield* visit(part[1], [...keys, String(part[0])]);
      setParts(value as object, parts);
    }
    if (isObject(value)) known.set(value, result);
    return result;
  }
  return visit(whole, []);
}

function select(value: unknown, step: string): Part[] | undefined {
  if (step === "*") return isHolder(value) ? partsOf(value) : undefined;
  if (!isObject(value)) return undefined;
  if (kindOf(value) === "map") {
    const part = partsOf(value).find(([key]) => String(key) === step);
    return part && [part];
  }
  const isThere = Object.hasOwn(value, step) || (step in value && !(step in Object.prototype));
  return isThere ? [[step, Reflect.get(value, step)]] : undefined;
}

function refuse(path: string, keys: string[], value: unknown, step: string): never {
  const start = `at(${JSON.stringify(path)}): value${printPath(keys)}`;
  if (!isHolder(value)) {
    throw new TypeError(`${start} is ${printBriefly(value)}, which has no "${step}".`);
  }
  const names = partsOf(value).map(([key]) => String(key));
  const shown = names.slice(0, KEYS_SHOWN).join(", ") + (names.length > KEYS_SHOWN ? ", …" : "");
  const listing = names.length === 0 ? "It is empty." : `Its keys are: ${shown}.`;
  const hint = Array.isArray(value) ? ' "*" is every item.' : didYouMean(step, names);
  throw new TypeError(`${start} has no "${step}". ${listing}${hint}`);
}

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  isObject(value) && typeof Reflect.get(value, "then") === "function";

function drive(steps: Steps<unknown>, next = steps.next()): unknown {
  if (next.done) return next.value;
  return Promise.resolve(next.value).then(
    (result) => drive(steps, steps.next(result)),
    (error) => drive(steps, steps.throw(error)),
  );
}
