/** Settings that a flag, package.json or a test's own block can give. */
export interface SharedSettings {
  /** `false` runs each transform alone. */
  combinations?: boolean;
  /** Runs just this combination, in this order. */
  transforms?: readonly string[];
  /** Prints each combination. */
  verbose?: boolean;
  /** Milliseconds for one case or hook. Default: 10,000. */
  timeout?: number;
  /** Fails the test if it leaves a timer, socket or child process. */
  detectLeaks?: boolean;
  /** Turns warnings into failures. */
  strict?: boolean;
  seed?: number;
  /** How many inputs to generate. Default: 100. */
  runs?: number;
  /** Generates inputs for this long: milliseconds, or text such as `"30s"`. */
  duration?: number | string;
  /** Runs every combination of up to this many transforms. */
  maxSize?: number;
  /** Runs the singles and a covering array of this strength: 2, 3 or 4. */
  strength?: number;
  /** Runs every combination, also above 16 transforms. */
  exhaustive?: boolean;
  /** Also tries other orders of the transforms. */
  permute?: boolean;
  /** Goes on after a failure, and reports every minimal failing combination. */
  allFailures?: boolean;
  /** Also runs random sequences of up to this many transforms, in any order and with repeats. */
  sequences?: number;
  /** Keeps and varies the inputs that reach new code. Default: on with `duration`. */
  guided?: boolean;
  /** Generates just one input, from these draws. The replay of a guided search gives them. */
  draws?: string;
  /** Also cuts down a failing `value` or `values` entry. */
  shrinkValues?: boolean;
}

/** A failure, as the `when` of a known failure sees it. */
export interface FailedCase<Value = unknown> {
  source: Value;
  /** The follow-up input. If the baseline threw, the source input. */
  input: Value;
  /** The names of the applied transforms. Empty if the baseline threw. */
  applied: readonly string[];
  /** What was thrown. Undefined if the relation broke. */
  error: unknown;
}

/** It has `transforms`, `when` or both. */
export interface KnownFailure<Value = unknown> {
  transforms?: readonly string[];
  when?(this: void, failure: FailedCase<Value>): boolean;
  reason: string;
}

/** The `marble` block of a test. */
export interface TestSettings<Value = unknown> extends SharedSettings {
  /** A combination has at most one transform of each list. */
  exclusive?: readonly (readonly string[])[];
  /** Transforms that act outside the test object, so that changing nothing in it is no warning. */
  external?: readonly string[];
  /** Combinations that are known to fail. They and their supersets are muted. */
  known?: readonly KnownFailure<Value>[];
  /** How many combinations to keep in flight, each with its own `this`. */
  concurrency?: number;
  /** What looks like a mistake to the audit, and is meant. */
  intended?: { roundTrips?: readonly string[]; constantOutput?: boolean };
  /** The share of the inputs on which the relation may break, for each combination. */
  maxFailureRate?: number;
  /** How sure a verdict on `maxFailureRate` must be. Default: 0.99. */
  confidence?: number;
}

/** Settings that hold for a whole run. */
export interface RunSettings extends SharedSettings {
  filter?: string | readonly string[];
  bail?: boolean;
  passWithNoTests?: boolean;
  color?: boolean;
  import?: string | readonly string[];
  typecheck?: boolean;
  reporter?: string | readonly string[];
  quiet?: boolean;
  jobs?: number | "auto";
  shard?: string;
  include?: string | readonly string[];
  exclude?: string | readonly string[];
  isolate?: boolean;
  vite?: boolean;
  envFile?: string | readonly string[];
  instrument?: string | readonly string[];
  mutate?: string | readonly string[];
  minScore?: number;
  write?: string;
}

export const DEFAULT_TIMEOUT = 10_000;
export const DEFAULT_RUNS = 100;

/** Keys that answer one question. A layer that gives any of them replaces them all. */
const ALTERNATIVES = [
  ["combinations", "maxSize", "strength", "exhaustive"],
  ["runs", "duration"],
] as const;

export function overlay<Lower extends SharedSettings, Upper extends SharedSettings>(
  lower: Lower,
  upper: Upper,
): Lower & Upper {
  const merged = { ...lower };
  for (const keys of ALTERNATIVES) {
    if (keys.some((key) => upper[key] !== undefined)) for (const key of keys) delete merged[key];
  }
  const given = Object.entries(upper).filter(([, value]) => value !== undefined);
  return Object.assign(merged, Object.fromEntries(given)) as Lower & Upper;
}

/** A test's block overrides the run's settings, except for the flags that always narrow. */
export function settingsOfTest(
  shared: SharedSettings,
  block: TestSettings | undefined,
  flags: SharedSettings,
): TestSettings {
  if (block === undefined) return shared;
  const settings = overlay(shared, block);
  if (flags.combinations === false) settings.combinations = false;
  if (flags.guided === false) settings.guided = false;
  if (flags.transforms !== undefined) settings.transforms = flags.transforms;
  return settings;
}

export const asksForGuidance = ({ guided, duration, draws }: SharedSettings): boolean =>
  draws === undefined && (guided ?? duration !== undefined);

export const asList = (items: string | readonly string[] | undefined): readonly string[] =>
  typeof items === "string" ? [items] : (items ?? []);

const MILLISECONDS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

/** NaN where `duration` is not one. */
export function toMilliseconds(duration: number | string): number {
  if (typeof duration === "number") return duration;
  const [, amount, unit = ""] = /^(\d+(?:\.\d+)?)(ms|s|m|h)$/.exec(duration) ?? [];
  return Number(amount) * (MILLISECONDS[unit] ?? NaN);
}

export interface Shard {
  /** From 1 to `count`. */
  index: number;
  count: number;
}

export function parseShard(text: string): Shard | undefined {
  const [, index = 0, count = 0] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.map(Number) ?? [];
  return index >= 1 && index <= count ? { index, count } : undefined;
}
