import type { TestDefinition } from "../definition/definition.js";
import { DEFAULT_TIMEOUT, type TestSettings } from "../definition/settings/settings.js";
import { Plan } from "./combinations/plan.js";
import { strategiesOf } from "./combinations/strategies.js";
import type { Strategy } from "./combinations/strategy.js";
import type { Environment } from "./environment.js";
import { settingsForRates } from "./rates/settings.js";

/** A test with its settings resolved and its combinations planned. None of its code has run. */
export interface PreparedTest {
  readonly definition: TestDefinition;
  readonly settings: TestSettings;
  readonly environment: Environment;
  readonly seed: number;
  readonly timeout: number;
  readonly plan: Plan;
  readonly strategies: readonly Strategy[];
}

/** Throws `MalformedTest` if the settings give no plan. */
export function prepare(
  definition: TestDefinition,
  given: TestSettings,
  environment: Environment,
): PreparedTest {
  const settings = settingsForRates(definition, given);
  const seed = settings.seed ?? environment.seed;
  const plan = new Plan(definition.transforms, settings, `${seed} ${environment.identity}`);
  return {
    definition,
    settings,
    // Saved failures would bias a rate.
    environment:
      settings.maxFailureRate === undefined ? environment : { ...environment, store: undefined },
    seed,
    timeout: settings.timeout ?? DEFAULT_TIMEOUT,
    plan,
    strategies: strategiesOf(plan),
  };
}
