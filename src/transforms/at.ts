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

/** One use of a transform, at all the places of a path. */
interface Walk {
  steps: readonly string[];
  /** Those that lead to the current place. */
  keys: unknown[];
  /** For each depth. An object that is in several places must still change only once. */
  replaced: Map<unknown, unknown>[];
  /** What the transform returned at each place. */
  results: unknown[];
  subject: Subject;
  apply: () => unknown;
}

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
  const steps = path.split(".");

  function* applyAll(subject: Subject, context: Context, amount: unknown): Steps<unknown> {
    const whole = subject.value;
    const walk: Walk = {
      steps,
      keys: [],
      replaced: [],
      results: [],
      subject,
      apply: () => transform.call(subject, context, amount),
    };
    try {
      yield* visit(walk, whole);
    } finally {
      subject.value = whole;
    }
    const { results } = walk;
    if (draw !== undefined) return amount;
    if (!steps.includes("*")) return results[0];
    return results.length > 0 && results.every((it) => it === undefined) ? undefined : results;
  }

  function method(this: Subject, context: Context, amount = draw?.(context.random)): unknown {
    return drive(applyAll(this, context, amount));
  }
  if (draw !== undefined) amountDrawers.set(method, draw);
  const claims = claimsOf(transform).map((it) => it.replace(/^value/, () => `value.${path}`));
  return withClaims(isStock(transform) ? asStock(method) : method, claims);
}

// These are no closures, since V8 is very slow to start a generator whose function is new.

/** Returns what is to take the place of the value. */
function* visit(walk: Walk, value: unknown): Steps<unknown> {
  const { steps, keys } = walk;
  const known = (walk.replaced[keys.length] ??= new Map());
  if (known.has(value)) return known.get(value);
  let result = value;
  if (keys.length === steps.length) result = yield* replace(walk, value);
  else {
    const step = steps[keys.length]!;
    const parts = select(value, step) ?? refuse(steps.join("."), keys.map(String), value, step);
    for (const part of parts) {
      keys.push(part[0]);
      part[1] = yield* visit(walk, part[1]);
      keys.pop();
    }
    setParts(value as object, parts);
  }
  if (isObject(value)) known.set(value, result);
  return result;
}

function* replace({ subject, keys, results, apply }: Walk, part: unknown): Steps<unknown> {
  subject.value = part;
  try {
    const returned = apply();
    results.push(isThenable(returned) ? yield returned : returned);
  } catch (error) {
    if (!(error instanceof WrongValue)) throw error;
    throw new WrongValue(error.wish, error.got, printPath(keys.map(String)) + error.path);
  }
  return subject.value;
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
