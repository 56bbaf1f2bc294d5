import { Rng } from "../inputs/random/rng.js";
import { isSubset, type Combination } from "./combination.js";
import type { Plan } from "./plan.js";
import type { Strategy } from "./strategy.js";

const SEQUENCES_FOR_EACH_INPUT = 50;
/** A test with few transforms has few sequences, so drawing ends once this many in a row are not new. */
const MAX_MISSES = 15;

/** `sequences`: random sequences of transforms, in any order and with repeats, shortest first. */
export function sequences(plan: Plan): Strategy | undefined {
  const { sequences: longest, combinations } = plan.settings;
  if (longest === undefined || combinations === false) return undefined;
  return {
    *extend(earlier, input) {
      yield* earlier;
      const rng = Rng.seeded(`${plan.key} ${input?.origin} ${input?.index} sequences`);
      const drawn = new Map<string, Combination>();
      for (let misses = 0; misses < MAX_MISSES && drawn.size < SEQUENCES_FOR_EACH_INPUT;) {
        const { size } = drawn;
        const sequence = drawSequence(plan, longest, rng);
        if (!hasRunAsSubset(plan, sequence)) drawn.set(sequence.join(), sequence);
        misses = drawn.size > size ? 0 : misses + 1;
      }
      yield* [...drawn.values()].sort((a, b) => a.length - b.length);
    },
    count: (earlier) => earlier + SEQUENCES_FOR_EACH_INPUT,
  };
}

/** Half of the sequences use only a few of the transforms, which makes long repeats likely. */
function drawSequence(plan: Plan, longest: number, rng: Rng): Combination {
  const anyTransform = (): number => rng.int(0, plan.names.length - 1);
  const few = rng.chance(0.5) ? Array.from({ length: rng.int(1, 3) }, anyTransform) : undefined;
  const length = rng.chance(0.3) ? longest : rng.int(2, longest);
  const sequence: number[] = [];
  for (let tries = 2 * length; sequence.length < length && tries > 0; tries--) {
    sequence.push(few === undefined ? anyTransform() : rng.pick(few));
    if (!plan.allows(sequence)) sequence.pop();
  }
  return sequence;
}

const hasRunAsSubset = (plan: Plan, sequence: Combination): boolean =>
  sequence.length <= plan.completeUpTo && isSubset(sequence);
