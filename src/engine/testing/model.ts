// What the manual says that a run does, written as plainly as it can be and with none of the engine.

import { fires, hasBug } from "./scenario.js";
import type { Scenario } from "./scenario.js";

export interface Prediction {
  calls: string[];
  /** For each failure, its kind and its follow-up value. */
  verdicts: string[];
  cases: number;
}

const holds = (order: string, set: Iterable<string>): boolean =>
  [...set].every((letter) => order.includes(letter));

const isPart = (part: string, order: string): boolean =>
  part !== "" && part.length < order.length && holds(order, part);

function permutations(set: string): string[] {
  if (set.length < 2) return [set];
  return set
    .split("")
    .flatMap((first) => permutations(set.replace(first, "")).map((rest) => first + rest));
}

function plannedOrders({ letters, maxSize, exclusive, known, permute }: Scenario): string[] {
  const ordersOf = (set: string): string[] =>
    set.length <= 3 ? permutations(set) : [set, set.split("").reverse().join("")];
  return Array.from({ length: 2 ** letters.length }, (_, mask) =>
    letters.filter((_, bit) => (mask >> bit) & 1).join(""),
  )
    .filter((set) => set !== "" && set.length <= (maxSize ?? Infinity))
    .filter((set) => exclusive.every((list) => list.filter((it) => set.includes(it)).length < 2))
    .filter((set) => !(known && set.length > known.length && holds(set, known)))
    .sort((a, b) => a.length - b.length || (a < b ? -1 : 1))
    .flatMap((set) => (permute ? ordersOf(set) : [set]));
}

export function predict(scenario: Scenario): Prediction {
  const { known } = scenario;
  const calls: string[] = [];
  const results: string[] = [];
  const found: { kind: string; step: string; input: string; order: string }[] = [];

  function hook(name: string, phase: string, value = ""): void {
    if (scenario.hooks.includes(name)) calls.push(`${name} ${phase} ${value}`);
  }

  function round<Result>(input: string, body: () => Result): Result {
    hook("before", "test", input);
    calls.push(`execute ${input}`);
    const result = body();
    hook("after", "test");
    return result;
  }

  function runCase(input: string, order: string): string {
    hook("before", "combination", input);
    order.split("").forEach((letter, at) => calls.push(`${letter} ${input}${order.slice(0, at)}`));
    const value = input + order;
    calls.push(`execute ${value}`);
    let result = "passed";
    if (fires(scenario.discard, value)) result = "discarded";
    else if (hasBug(scenario, "execute", value)) result = "threw";
    else {
      calls.push(`check ${input} ${value}`);
      if (hasBug(scenario, "check", value)) result = "threw";
      else if (hasBug(scenario, "relation", value)) result = "relation";
    }
    hook("after", "combination", value);
    return result;
  }

  /** Takes cases off the queue, up to the first that fails and is not known to. */
  function sweep(input: string, queue: string[]): (typeof found)[number] | undefined {
    if (input === scenario.brokenBaseline)
      return { kind: "threw", step: "execute", input, order: "" };
    for (let order = queue.shift(); order !== undefined; order = queue.shift()) {
      const kind = runCase(input, order);
      const hasFailed = kind === "threw" || kind === "relation";
      const isKnown = hasFailed && order.length === known?.length && holds(order, known);
      results.push(isKnown ? "known" : kind);
      const step = hasBug(scenario, "execute", input + order) ? "execute" : kind;
      const isRecurrence = found.some(
        (it) => it.step === step && it.order.length === order.length && holds(order, it.order),
      );
      if (hasFailed && !isKnown && !isRecurrence) return { kind, step, input, order };
    }
    return undefined;
  }

  /** Returns whether the next input runs. */
  function runInput(input: string): boolean {
    const isUnmuted = (order: string): boolean => !found.some((it) => isPart(it.order, order));
    let queue = plannedOrders(scenario).filter(isUnmuted);
    do {
      const failure = round(input, () => sweep(input, queue));
      if (failure === undefined) return true;
      found.push(failure);
      round(input, () => failure.order !== "" && runCase(input, failure.order));
      if (!scenario.allFailures || failure.order === "") return scenario.allFailures;
      queue = queue.filter(isUnmuted);
    } while (queue.length > 0);
    return true;
  }

  scenario.inputs.every(runInput);
  const verdicts = found
    .filter((it) => !found.some((o) => o.step === it.step && isPart(o.order, it.order)))
    .map(({ kind, input, order }) => `${kind} ${input}${order}`);
  if (verdicts.length === 0) {
    const isKnownPlanned = known !== undefined && known.length <= (scenario.maxSize ?? Infinity);
    if (results.every((result) => result === "discarded")) verdicts.push("discarded");
    else if (isKnownPlanned && !results.includes("known")) verdicts.push("fixed");
  }
  return { calls, verdicts, cases: results.length };
}
