import type { Route } from "../../definition/stock-protocol.js";
import type { ChoiceSource } from "../inputs/random/choice-source.js";

/** What user code did with its context during one case. Most cases never need one. */
export class CaseState {
  readonly notes: { label: string; value: unknown }[] = [];
  /** With the name of the method that drew. They are too few to be worth a Map. */
  readonly choices: [step: string, source: ChoiceSource][] = [];
  abort: AbortController | undefined = undefined;
  isDiscarded = false;
  /** What computes this case's output, if a transform has put something in place of `execute`. */
  route: Route | undefined = undefined;
  /** The largest score that the case gave to `target`. */
  score: number | undefined = undefined;
  /** Whether the case asked for `context.input` when no copy had been kept. It then runs again. */
  lackedFollowUp = false;

  choicesOf(step: string): ChoiceSource | undefined {
    const { choices } = this;
    for (let at = choices.length - 1; at >= 0; at--)
      if (choices[at]![0] === step) return choices[at]![1];
    return undefined;
  }

  keepChoices(step: string, source: ChoiceSource): ChoiceSource {
    this.choices.push([step, source]);
    return source;
  }
}
