import { printValue } from "../../values/print/print.js";
import {
  isRecord,
  listOf,
  obeys,
  onlyFields,
  onOrOff,
  optional,
  rule,
  whole,
  worded,
  type Rule,
  type Rules,
} from "../../values/rules.js";
import { didYouMean } from "../spelling.js";
import { parseDraws } from "./draws.js";
import {
  parseShard,
  toMilliseconds,
  type RunSettings,
  type SharedSettings,
  type TestSettings,
} from "./settings.js";

const isText = (value: unknown): value is string => typeof value === "string" && value !== "";
const name = rule("a non-empty string", isText);
const names = listOf(name);
const texts = rule("a non-empty string or a list of them", (it) => isText(it) || obeys(names, it));
const nameSet = rule(
  "a list of different transform names",
  (it) => Array.isArray(it) && obeys(names, it) && it.length > 0 && new Set(it).size === it.length,
);
const sequence = rule(
  "a list of transform names",
  (it) => Array.isArray(it) && obeys(names, it) && it.length > 0,
);
const method = rule("a function", (it) => typeof it === "function");
const KNOWN = { transforms: optional(sequence), when: optional(method), reason: name };
const knownFailure = rule(
  "a known failure",
  (it) => obeys(onlyFields(KNOWN), it) && Object.values(it!).filter(Boolean).length > 1,
);
const between = (wants: string, accepts: (number: number) => boolean): Rule =>
  rule(`a number ${wants}`, (it) => typeof it === "number" && accepts(it));

const SHARED_RULES: Rules<SharedSettings> = {
  combinations: onOrOff,
  transforms: sequence,
  verbose: onOrOff,
  // Node's timers overflow a little above 2 ** 31 milliseconds.
  timeout: whole(1, 2_000_000_000),
  detectLeaks: onOrOff,
  strict: onOrOff,
  seed: rule("a whole number", Number.isSafeInteger),
  runs: whole(1),
  duration: rule(
    "a time such as 500ms, 30s, 5m or 1h",
    (it) => (isText(it) || Number.isFinite(it)) && toMilliseconds(it as string | number) > 0,
  ),
  maxSize: whole(1),
  strength: whole(2, 4),
  exhaustive: onOrOff,
  permute: onOrOff,
  allFailures: onOrOff,
  sequences: whole(2, 1000),
  guided: onOrOff,
  draws: rule(
    'the draws of a replay, such as {"generate":[1,2]}',
    (it) => isText(it) && parseDraws(it) !== undefined,
  ),
  shrinkValues: onOrOff,
};

export const TEST_RULES: Rules<TestSettings> = {
  ...SHARED_RULES,
  exclusive: worded(
    'a list of lists of transform names, such as [["transformA", "transformB"]]',
    listOf(nameSet),
  ),
  external: worded("a list of transform names", names),
  known: worded(
    'a list such as [{ transforms: ["transformA"], reason: "why" }], where `when: (failure) => boolean` may join or replace `transforms`',
    listOf(knownFailure),
  ),
  concurrency: whole(1, 10_000),
  intended: worded(
    'an object such as { roundTrips: ["transformA"], constantOutput: true }',
    onlyFields({ roundTrips: optional(names), constantOutput: optional(onOrOff) }),
  ),
  maxFailureRate: between("from 0 up to, but not including, 1", (it) => it >= 0 && it < 1),
  confidence: between("between 0.5 and 1, such as 0.99", (it) => it > 0.5 && it < 1),
};

export const RUN_RULES: Rules<RunSettings> = {
  ...SHARED_RULES,
  filter: texts,
  bail: onOrOff,
  passWithNoTests: onOrOff,
  color: onOrOff,
  import: texts,
  typecheck: onOrOff,
  reporter: texts,
  quiet: onOrOff,
  jobs: rule(
    'a whole number from 1 to 256, or "auto"',
    (it) => it === "auto" || obeys(whole(1, 256), it),
  ),
  shard: rule(
    "I/N with I from 1 to N, such as 2/4",
    (it) => isText(it) && parseShard(it) !== undefined,
  ),
  include: texts,
  exclude: texts,
  isolate: onOrOff,
  vite: onOrOff,
  envFile: texts,
  instrument: texts,
  mutate: texts,
  minScore: between("from 0 to 100", (it) => it >= 0 && it <= 100),
  write: name,
};

/** What is wrong with these settings, as a sentence. `spell` writes a key as the user did. */
export function findSettingsProblem(
  settings: unknown,
  rules: Readonly<Record<string, Rule>>,
  spell: (key: string) => string = (key) => `"${key}"`,
): string | undefined {
  if (!isRecord(settings)) return `The settings must be an object, not ${printValue(settings)}.`;
  for (const [key, value] of Object.entries(settings)) {
    if (!Object.hasOwn(rules, key)) return `${spell(key)} ${explainUnknown(key, rules)}`;
    const flaw = optional(rules[key]!)(value, spell(key));
    if (flaw) return `${flaw.path} must be ${flaw.wants}, not ${printValue(flaw.value)}.`;
  }
  const [plan, rival] = ["maxSize", "strength", "exhaustive"].filter((key) => settings[key]);
  if (plan === undefined || rival === undefined) return undefined;
  return `${spell(plan)} and ${spell(rival)} choose different plans. Keep one of them.`;
}

function explainUnknown(key: string, rules: object): string {
  if (Object.hasOwn(TEST_RULES, key)) return "belongs in the `marble` block of a test.";
  if (Object.hasOwn(RUN_RULES, key)) {
    return "holds for a whole run. Give it as a flag or in package.json.";
  }
  const keys = Object.keys(rules);
  return `is not a setting.${didYouMean(key, keys) || ` The settings are: ${keys.join(", ")}.`}`;
}
