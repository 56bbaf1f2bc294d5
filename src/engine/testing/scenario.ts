import type { Context } from "../../definition/context.js";
import { nextTurn } from "../scheduler/clock.js";

export const NAMES = ["A", "B", "C", "D", "E"];

/** Fires on these inputs once the whole set has been applied. */
export interface Trigger {
  set: string[];
  inputs: string[];
  needsOrder?: boolean;
}

/** A test whose value is its input's letter, followed by those of the applied transforms. */
export interface Scenario {
  letters: string[];
  inputs: string[];
  hooks: string[];
  asyncSteps: string[];
  bugs: (Trigger & { step: "relation" | "execute" | "check" })[];
  discard: Trigger | undefined;
  /** The input on which `execute` always throws. */
  brokenBaseline: string | undefined;
  exclusive: string[][];
  known: string[] | undefined;
  maxSize: number | undefined;
  permute: boolean;
  allFailures: boolean;
}

export function fires(trigger: Trigger | undefined, value: string): boolean {
  if (trigger === undefined || !trigger.inputs.includes(value[0]!)) return false;
  if (trigger.needsOrder) return new RegExp(trigger.set.join(".*")).test(value);
  return trigger.set.every((letter) => value.includes(letter));
}

export function hasBug({ bugs }: Scenario, step: string, value: string): boolean {
  return bugs.some((bug) => bug.step === step && fires(bug, value));
}

interface Self {
  value: string;
}

/** The scenario as a test object, which logs every call. */
export function subjectOf(scenario: Scenario, calls: string[]): object {
  let started = 0;
  function perform(step: string, call: string, work: () => unknown = () => {}): unknown {
    calls.push(call);
    if (!scenario.asyncSteps.includes(step)) return work();
    // Uneven waits make cases in flight end out of order.
    return waitTurns((started++ * 5) % 3).then(work);
  }
  const hooks = scenario.hooks.map((hook) => [
    hook,
    function (this: Self, phase: string): unknown {
      const isValueFixed = hook === "before" || phase === "combination";
      return perform(hook, `${hook} ${phase} ${isValueFixed ? this.value : ""}`);
    },
  ]);
  const transforms = scenario.letters.map((letter) => [
    `transform${letter}`,
    function (this: Self): unknown {
      return perform("transform", `${letter} ${this.value}`, () => (this.value += letter));
    },
  ]);
  return {
    ...(scenario.inputs.length === 1 ? { value: scenario.inputs[0] } : { values: scenario.inputs }),
    ...Object.fromEntries([...hooks, ...transforms]),
    execute(this: Self, { assume }: Context): unknown {
      return perform("execute", `execute ${this.value}`, () => {
        const { value } = this;
        assume(!fires(scenario.discard, value));
        if (value === scenario.brokenBaseline || hasBug(scenario, "execute", value)) {
          throw new Error("planted");
        }
        return value;
      });
    },
    check(baseline: string, output: string): unknown {
      return perform("check", `check ${baseline} ${output}`, () => {
        if (hasBug(scenario, "check", output)) throw new Error("planted");
        return !hasBug(scenario, "relation", output);
      });
    },
  };
}

async function waitTurns(turns: number): Promise<void> {
  for (let turn = 0; turn < turns; turn++) await nextTurn();
}
