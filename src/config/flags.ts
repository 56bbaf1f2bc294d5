type Parser = (text: string, earlier: unknown) => unknown;
export type Flag = [usage: string, description: string, parse?: Parser];

/** Text that is no number stays text, for the setting's rule to refuse in its own words. */
const number: Parser = (text) => (/^-?\d+(?:\.\d+)?$/.test(text) ? Number(text) : text);
const repeated: Parser = (text, earlier = []) => [...(earlier as string[]), text];
/** A name may hold a comma, but it always starts with "transform". */
const names: Parser = (text) => text.split(/,\s*(?=transform)/);

export const FLAGS = {
  Selection: [
    ["--filter <text>", "only tests whose name contains this, in any case (repeatable)", repeated],
    ["--transforms <a,b>", "only this combination, in this order, in tests that have it", names],
    ["--shard <i/n>", "only the i-th of n equal parts of the tests"],
    ["--pass-with-no-tests", "exit with 0 when nothing is found"],
  ],
  Plans: [
    ["--no-combinations", "run each transform alone"],
    ["--max-size <k>", "run every combination of up to k transforms", number],
    ["--strength <t>", "run the singles and a covering array of strength 2, 3 or 4", number],
    ["--exhaustive", "run every combination, also above 16 transforms"],
    ["--permute", "also try other orders of the transforms"],
    ["--sequences <n>", "also try random sequences of up to n transforms, with repeats", number],
  ],
  Inputs: [
    ["--seed <n>", "the seed of all randomness (default: random)", number],
    ["--runs <n>", "how many inputs to generate for each test (default: 100)", number],
    ["--duration <time>", "generate inputs for this long in all, such as 30s or 5m"],
    ["--guided", "vary the inputs that reach new code (default with --duration)"],
    ["--no-guided", "generate every input afresh"],
    ["--draws <json>", "generate just one input, from the draws that a replay line gives"],
    ["--instrument <package>", "also take guidance from this package (repeatable)", repeated],
  ],
  Loading: [
    ["--import <module>", "run this module before each test file (repeatable)", repeated],
    ["--timeout <ms>", "the limit for one case, hook or import (default: 10000)", number],
    ["--env-file <file>", "read environment variables from this file (repeatable)", repeated],
    ["--vite", "load your modules through the project's Vite and its config"],
    ["--no-isolate", "let test files share installed packages"],
  ],
  Running: [
    ["--bail", "stop after the first test that fails"],
    ["--all-failures", "go on after a failure, and report each cause once"],
    ["--shrink-values", "also cut down a failing entry of value or values"],
    ["--strict", "fail on warnings"],
    ["--detect-leaks", "fail a test that leaves a timer, socket or child process"],
    ["--typecheck", "run the project's tsc on the test files first"],
    ["--jobs <n>", 'spread the tests over n child processes, or "auto"', number],
    ["--verbose", "print each combination"],
  ],
  Mutants: [["--mutate <glob>", "plant bugs only in these files (repeatable)", repeated]],
  Score: [
    ["--min-score <n>", "exit with 1 if less than n percent of the mutants are caught", number],
  ],
  Suggestions: [
    ["--write <file>", "write a test file with the relations that held"],
    ["--duration <time>", "take at most about this long (default: 30s)"],
    ["--seed <n>", "the seed of all randomness (default: random)", number],
    ["--no-color", "print no colour"],
  ],
  Reports: [
    [
      "--reporter <name[=file]>",
      "text, json, junit, tap, github, html, repro or stryker (repeatable)",
      repeated,
    ],
    ["--quiet", "print only failures and the summary"],
    ["--no-color", "print no colour"],
  ],
} satisfies Record<string, Flag[]>;

export type FlagGroup = keyof typeof FLAGS;

/** The flag of a setting, such as `--max-size` for `maxSize`. */
export const flagOf = (key: string): string =>
  `--${key.replace(/[A-Z]/g, (it) => `-${it.toLowerCase()}`)}`;
