import type { Route } from "../../definition/stock-protocol.js";
import type { ChoiceSource } from "../inputs/random/choice-source.js";

/** What user code did with its context during one case. Most cases never need one. */
export class CaseState {
  readonly notes: { label: string; value: unknown }[] = [];
  /** By the name of the method that drew. */
  readonly choices = new Map<string, ChoiceSource>();
  abort: AbortController | undefined = undefined;
  isDiscarded = false;
  /** What computes this case's output, if a transform has put something in place of `execute`. */
  route: Route | undefined = undefined;
  /** The largest score that the case gave to `target`. */
  score: number | undefined = undefined;
  /** Whether the case asked for `context.input` when no copy had been kept. It then runs again. */
  lackedFollowUp = false;

  choicesOf(step: string): ChoiceSource | undefined {
    return this.choices.get(step);
  }

  keepChoices(step: string, source: ChoiceSource): ChoiceSource {
    this.choices.set(step, source);
    return source;
  }
}
