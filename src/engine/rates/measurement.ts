import { MalformedTest } from "../../definition/errors.js";
import type { CombinationRate, Rate, Rates, Standing } from "../../report/rates.js";
import { groupDigits } from "../../values/print/text.js";
import { containsAll, isSameSet, type Combination } from "../combinations/combination.js";
import { combinationsOf } from "../combinations/strategies.js";
import type { RawFailure } from "../failure/raw-failure.js";
import type { PreparedTest } from "../prepared-test.js";
import { exactJudge, sequentialJudge, type Count, type Judge } from "./judges.js";
import { DEFAULT_CONFIDENCE } from "./settings.js";

const MOST_COMBINATIONS = 4096;

/** The count of one combination. */
export interface CombinationCount extends Count {
  readonly combination: Combination;
  readonly isKnown: boolean;
  readonly examples: RawFailure[];
}

/** The rate of every combination of the plan, over the given inputs or over the generated ones. */
export class Measurement {
  /** The inputs that were handed out, with those that `assume` then discarded. */
  inputs = 0;
  /** Whether the figures may be told. Those over a data set hold only once all of it has run. */
  isValid: boolean;
  /** How often `execute` disagreed with itself. */
  readonly floor: Count = { inputs: 0, broken: 0 };
  /** The combinations that the next input has to run. */
  open: CombinationCount[];
  private readonly counts = new Map<string, CombinationCount>();
  private readonly limit: number;
  private readonly confidence: number;
  private readonly judge: Judge;

  constructor(
    private readonly test: PreparedTest,
    readonly over: Rates["over"],
  ) {
    const { plan, strategies, settings } = test;
    for (const planned of combinationsOf(strategies)) {
      if (!plan.allows(planned)) continue;
      const combination = planned.slice();
      const isKnown = plan.known.some(({ set }) => isSameSet(set, combination));
      const counted = { combination, isKnown, inputs: 0, broken: 0, examples: [] };
      this.counts.set(combination.join(), counted);
      if (this.counts.size > MOST_COMBINATIONS) throw tooManyCombinations();
    }
    this.isValid = over === "generate";
    this.open = [...this.counts.values()];
    this.limit = settings.maxFailureRate!;
    this.confidence = settings.confidence ?? DEFAULT_CONFIDENCE;
    this.judge =
      over === "values"
        ? exactJudge(this.limit)
        : sequentialJudge(this.limit, (1 - this.confidence) / this.counts.size);
  }

  countOf(combination: Combination): CombinationCount {
    return this.counts.get(combination.join())!;
  }

  /** Closes the combinations that are decided. Returns whether more inputs are wanted. */
  review(): boolean {
    const { plan, settings } = this.test;
    const above = this.over === "generate" ? this.failing("above", this.open) : [];
    if (above.length > 0 && !settings.allFailures) return false;
    this.open = this.open.filter(
      (counted) =>
        (this.over === "values" || this.judge.standingOf(counted) === "undecided") &&
        plan.allows(counted.combination) &&
        !above.some((it) => isPartOf(it, counted)),
    );
    return this.open.length > 0;
  }

  /** The combinations that fail the test by this standing, in the order of the plan. */
  failing(
    standing: Standing,
    among: Iterable<CombinationCount> = this.counts.values(),
  ): CombinationCount[] {
    return [...among].filter((it) => !it.isKnown && this.judge.standingOf(it) === standing);
  }

  rateOf(counted: CombinationCount): CombinationRate {
    const verdict = this.judge.standingOf(counted);
    const total = verdict === "undecided" ? this.judge.inputsToDecide(counted) : undefined;
    // `assume` will go on discarding its share of the inputs.
    const needs = total && roundUp(((total - counted.inputs) * this.inputs) / counted.inputs);
    return {
      transforms: this.test.plan.namesOf(counted.combination),
      ...this.figuresOf(counted),
      verdict,
      ...(needs !== undefined && { needs }),
      ...(counted.isKnown && { known: true }),
    };
  }

  rates(): Rates {
    const { over, limit, confidence, floor } = this;
    return {
      over,
      limit,
      ...(over === "generate" && { confidence }),
      combinations: [...this.counts.values()].map((counted) => this.rateOf(counted)),
      ...(floor.broken > 0 && { floor: this.figuresOf(floor) }),
    };
  }

  private figuresOf(count: Count): Rate {
    const { inputs, broken } = count;
    return { inputs, broken, rate: broken / (inputs || 1), ...this.judge.intervalOf(count) };
  }
}

export function isPartOf(
  { combination: part }: CombinationCount,
  { combination: whole }: CombinationCount,
): boolean {
  return part.length < whole.length && containsAll(whole, part);
}

function tooManyCombinations(): MalformedTest {
  return new MalformedTest(
    "too many combinations",
    `\`maxFailureRate\` measures at most ${groupDigits(MOST_COMBINATIONS)} combinations, and this plan has more. Set \`combinations: false\`, or a small \`maxSize\`.`,
  );
}

/** To two significant digits, since it is an estimate. */
function roundUp(count: number): number {
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(count)) - 1);
  return Math.ceil(count / unit) * unit;
}
