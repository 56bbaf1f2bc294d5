import type { Combination } from "../../engine/combinations/combination.js";
import { DONE, type CaseObserver, type ObservedCase } from "../../engine/observers/observer.js";
import { compare } from "../../values/compare/compare.js";
import { ABSENT } from "../../values/compare/pair.js";
import { makeOutputCopier } from "../../values/copy/copy.js";
import { printSide } from "../../values/diff/diff.js";
import { printPath, type Step } from "../../values/print/path.js";
import { printValue } from "../../values/print/print.js";
import { changeOfItems, missingRelation, type Change } from "./missing-relation.js";
import type { Findings, Trial } from "./trial.js";

const MOST_OUTPUTS = 10_000;
const MOST_CHANGES = 200;

type Difference = Omit<Change, "transforms">;

export interface OutputWatch extends CaseObserver {
  /** The singles come first, and show what the wider combinations would. */
  hasNoUseFor(combination: Combination): boolean;
  conclude(): Findings["changed"];
}

/** The outputs of a test on the original code, to tell which of them a mutant changes. */
export class OriginalOutputs {
  private readonly outputs = new Map<string, unknown>();
  private readonly sources = new Map<number, string>();
  /** The parts that differ between two runs of the original, such as times and ids. */
  private readonly unstable = new Set<string>();

  watch(purpose: Trial["outputs"]): OutputWatch {
    if (purpose === "keep")
      for (const earlier of [this.outputs, this.sources, this.unstable]) earlier.clear();
    const changes: (Change & { source: string })[] = [];
    let [inputs, seen] = [0, 0];
    let isSameInput = true;
    const see = (current: ObservedCase, output: unknown): typeof DONE | void => {
      const key = `${inputs} ${current.combination.join()}`;
      const original = this.outputs.get(key);
      if (purpose === "keep") this.outputs.set(key, output);
      else if (!isSameInput || !this.outputs.has(key)) return undefined;
      else if (purpose === "check stability") {
        for (const { steps } of differencesOf(original, output)) this.unstable.add(shapeOf(steps));
      } else {
        const first = differencesOf(original, output).find(({ steps }) => this.isStable(steps));
        if (first !== undefined) {
          changes.push({
            ...(listAround(first.steps, original, output) ?? first),
            transforms: current.appliedNames(),
            source: printSide(current.inputRun!.source),
          });
        }
      }
      return ++seen < MOST_OUTPUTS && changes.length < MOST_CHANGES ? undefined : DONE;
    };
    return {
      inputStarted: (current) => {
        const { source, copyBaseline } = current.inputRun!;
        inputs++;
        const printed = printValue(source);
        if (purpose === "keep") this.sources.set(inputs, printed);
        // `generate` may use the mutated code, or follow the outputs.
        isSameInput = printed === this.sources.get(inputs);
        return see(current, copyBaseline!());
      },
      afterExecute: (current) => see(current, makeOutputCopier(current.output)()),
      hasNoUseFor: (combination) => combination.length > 1,
      conclude() {
        const shown = changes.find(({ transforms }) => transforms.length === 0) ?? changes[0];
        if (shown === undefined) return undefined;
        const { transforms, source, steps, original, mutated } = shown;
        const alike = changes.filter((it) => shapeOf(it.steps) === shapeOf(steps));
        return {
          transforms,
          source,
          path: `output${printPath(steps)}`,
          original: original === ABSENT ? "missing" : printSide(original),
          mutated: mutated === ABSENT ? "missing" : printSide(mutated),
          missing: missingRelation(alike),
        };
      },
    };
  }

  private isStable(steps: Step[]): boolean {
    return !this.unstable.has(shapeOf(steps));
  }
}

/** A path without its indices. */
const shapeOf = (steps: Step[]): string => printPath(steps).replace(/\[\d+\]/g, "[]");

function differencesOf(original: unknown, mutated: unknown): Difference[] {
  const found: Difference[] = [];
  try {
    compare(original, mutated, {
      onDifference({ left, right }, path) {
        if (found.length < MOST_CHANGES)
          found.push({ steps: path(), original: left, mutated: right });
      },
    });
  } catch {
    // A getter threw, so nothing more can be told.
  }
  return found;
}

/** The outermost list on a path that was reordered, or only gained or only lost items. */
function listAround(steps: Step[], original: unknown, mutated: unknown): Difference | undefined {
  for (const [at, step] of steps.entries()) {
    if (changeOfItems(original, mutated)) return { steps: steps.slice(0, at), original, mutated };
    if (typeof step === "object") return undefined;
    original = Reflect.get(Object(original), step);
    mutated = Reflect.get(Object(mutated), step);
  }
  return undefined;
}
