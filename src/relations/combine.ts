import type { CheckContext } from "../definition/context.js";
import { copyOf, isHolder, partsOf } from "../transforms/making/parts.js";
import { lastRejection, type Explanation } from "../values/diff/rejection.js";
import { kindOf } from "../values/inspect/kind.js";
import { equal } from "./equal.js";
import { printBriefly, reject } from "./relation.js";

/** A relation, or a check of your own. It gets the context if the combined relation got one. */
type Check<Output> = (baseline: Output, output: Output, context: CheckContext) => boolean;

type Combined<Output> = (baseline: Output, output: Output, context?: CheckContext) => boolean;

/** The relation holds once both outputs have been through `normalise`. */
export function by<Output, Normal>(
  normalise: (output: Output) => Normal,
  relation: Check<NoInfer<Normal>> = equal,
): Combined<Output> {
  wantFunctions("by", "by((text) => text.trim(), equal)", [normalise, relation]);
  return (baseline, output, context) => {
    const [first, second] = [normalise(baseline), normalise(output)];
    if (first === undefined && second === undefined && baseline !== undefined) {
      throw new TypeError(
        "by: the function returned nothing, for both outputs. Is a `return` missing?",
      );
    }
    const compared = (): string =>
      `by compared ${printBriefly(first)} with ${printBriefly(second)}`;
    return holds(relation, first, second, context, compared);
  };
}

/** The relation holds apart from what is at these dotted paths, where `*` is every item. */
export function ignoring<Output = unknown>(
  paths: string | readonly string[],
  relation: Check<Output> = equal,
): Combined<Output> {
  const list = [paths].flat();
  if (list.length === 0 || list.some((path) => typeof path !== "string")) {
    throw new TypeError(
      `ignoring takes paths, as in ignoring(["id", "rows.*.time"]), but got ${printBriefly(paths)}.`,
    );
  }
  wantFunctions("ignoring", 'ignoring(["id", "rows.*.time"], equal)', [relation]);
  const without = (value: Output): Output => {
    const copy = copyOf(value);
    for (const path of list) remove(copy, path.split("."));
    return copy;
  };
  return (baseline, output, context) =>
    holds(
      relation,
      without(baseline),
      without(output),
      context,
      () => `ignoring ${list.join(", ")}`,
    );
}

/** All of the relations hold. The first that does not explains the failure. */
export function allOf<Output = unknown>(
  ...relations: [Check<Output>, ...Check<Output>[]]
): Combined<Output> {
  wantFunctions("allOf", "allOf(subset, by((rows) => rows[0]))", [relations[0], ...relations]);
  return (baseline, output, context) =>
    relations.every((relation, at) =>
      holds(
        relation,
        baseline,
        output,
        context,
        () => `allOf, relation ${at + 1} of ${relations.length}`,
      ),
    );
}

/** Calls an inner relation. If it is false, adds `where` to its explanation. */
function holds<Output>(
  relation: Check<Output>,
  baseline: Output,
  output: Output,
  context: CheckContext | undefined,
  where: () => string,
): boolean {
  lastRejection.explain = undefined;
  const result: unknown = relation(baseline, output, context!);
  if (result === true) return true;
  if (result !== false) {
    throw new TypeError(
      `${where()}: the relation must return true or false, but returned ${printBriefly(result)}.`,
    );
  }
  const explain = lastRejection.explain as (() => Explanation) | undefined;
  return reject(() => {
    const inner = explain?.() ?? { summary: "the relation returned false" };
    return { ...inner, summary: `${inner.summary} (${where()})` };
  });
}

/** A path that is not there is passed over, since only one of the outputs may have it. */
function remove(value: unknown, [step, ...rest]: string[]): void {
  if (!isHolder(value)) return;
  const kind = kindOf(value);
  for (const [key, part] of partsOf(value)) {
    if (step !== "*" && step !== String(key)) continue;
    if (rest.length > 0) remove(part, rest);
    else if (kind === "object") Reflect.deleteProperty(value, key as string);
    else if (kind === "map" || kind === "set")
      (value as Set<unknown>).delete(kind === "map" ? key : part);
    else Reflect.set(value, key as string, undefined);
  }
}

function wantFunctions(name: string, example: string, given: unknown[]): void {
  const at = given.findIndex((it) => typeof it !== "function");
  if (at < 0) return;
  throw new TypeError(
    `${name} makes a relation, as in check: ${example}, but got ${printBriefly(given[at])} for a function.`,
  );
}
