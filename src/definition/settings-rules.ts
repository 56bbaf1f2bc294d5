import { printValue } from "../values/print.js";
import { parseShard, toMilliseconds } from "./settings.js";
import type { RunSettings, SharedSettings, TestSettings } from "./settings.js";
import { didYouMean } from "./spelling.js";

interface Rule {
  wants: string;
  accepts(value: unknown): boolean;
}
type Rules<Settings> = Record<keyof Settings, Rule>;

const isText = (value: unknown): value is string => typeof value === "string" && value !== "";
const isListOf = (value: unknown, accepts: (item: unknown) => boolean): value is unknown[] =>
  Array.isArray(value) && value.every(accepts);
const isNameSet = (value: unknown): boolean =>
  isListOf(value, isText) && value.length > 0 && new Set(value).size === value.length;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const onOrOff: Rule = { wants: "true or false", accepts: (value) => typeof value === "boolean" };
const texts: Rule = {
  wants: "a non-empty string or a list of them",
  accepts: (value) => isText(value) || isListOf(value, isText),
};
const whole = (min: number, max = Number.MAX_SAFE_INTEGER): Rule => ({
  wants: `a whole number from ${min}${max === Number.MAX_SAFE_INTEGER ? " up" : ` to ${max}`}`,
  accepts: (value) => Number.isInteger(value) && Number(value) >= min && Number(value) <= max,
});

const SHARED_RULES: Rules<SharedSettings> = {
  combinations: onOrOff,
  transforms: { wants: "a list of different transform names", accepts: isNameSet },
  verbose: onOrOff,
  // Node's timers overflow a little above 2 ** 31 milliseconds.
  timeout: whole(1, 2_000_000_000),
  detectLeaks: onOrOff,
  strict: onOrOff,
  seed: { wants: "a whole number", accepts: Number.isSafeInteger },
  runs: whole(1),
  duration: {
    wants: "a time such as 500ms, 30s, 5m or 1h",
    accepts: (value) =>
      (isText(value) || Number.isFinite(value)) && toMilliseconds(value as string | number) > 0,
  },
  maxSize: whole(1),
  strength: whole(2, 4),
  exhaustive: onOrOff,
  permute: onOrOff,
  allFailures: onOrOff,
};

export const TEST_RULES: Rules<TestSettings> = {
  ...SHARED_RULES,
  exclusive: {
    wants: 'a list of lists of transform names, such as [["transformA", "transformB"]]',
    accepts: (value) => isListOf(value, isNameSet),
  },
  external: { wants: "a list of transform names", accepts: (value) => isListOf(value, isText) },
  known: {
    wants: 'a list such as [{ transforms: ["transformA"], reason: "why" }]',
    accepts: (value) =>
      isListOf(
        value,
        (entry) =>
          isRecord(entry) &&
          isNameSet(entry.transforms) &&
          isText(entry.reason) &&
          Object.keys(entry).length === 2,
      ),
  },
  concurrency: whole(1, 10_000),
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
  jobs: {
    wants: 'a whole number from 1 to 256, or "auto"',
    accepts: (value) => value === "auto" || whole(1, 256).accepts(value),
  },
  shard: {
    wants: "I/N with I from 1 to N, such as 2/4",
    accepts: (value) => isText(value) && parseShard(value) !== undefined,
  },
  include: texts,
  exclude: texts,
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
    const rule = rules[key]!;
    if (value !== undefined && !rule.accepts(value)) {
      return `${spell(key)} must be ${rule.wants}, not ${printValue(value)}.`;
    }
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
