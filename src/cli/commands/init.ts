import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { UsageError } from "../../definition/errors.js";
import { quoteForShell, RUN_COMMAND } from "../../runner/replay.js";
import { escapeControls } from "../../values/print/escape.js";
import { ExitCode, finish } from "../ending.js";
import { print } from "../terminal.js";

const CODE_UNDER_TEST = `// The code under test. Import your own instead.
function countWords(input: string): number {
  return input.split(/\\s+/).filter((word) => word !== "").length;
}`;

const FIRST_TEST = `// A metamorphic test never says what the right output is. It says how the output must relate to
// itself when the input is transformed. Run it with: npx marble run
import { defineTest, equal } from "marble-meta";
import { text } from "marble-meta/transforms";

${CODE_UNDER_TEST}

export const wordCount = defineTest({
  // The source inputs. Each case gets a fresh copy of one as this.value.
  values: ["the quick brown fox", "jumps over"],

  // Computes the output: once for the source input (the baseline), then for each combination.
  execute() {
    return countWords(this.value);
  },

  // Marble runs every combination of the members whose names start with "transform".
  transformUpperCase: text.upperCase(),
  transformWiderSpaces: text.widenSpaces(),
  transformTabs: text.tabs(),

  // A transform can be your own. Where it should change the output, its "expect" method says how.
  transformRepeat() {
    this.value = \`\${this.value} \${this.value}\`;
  },
  expectRepeat: (count) => 2 * count,

  // The relation. To see a failure, split on " " alone in countWords.
  check: equal,
});
`;

const DRAFT = `// A draft has only an input and execute. "npx marble suggest" tries the stock transforms on it,
// says which relations hold, and with --write FILE writes the finished test.
import { defineTest } from "marble-meta";

${CODE_UNDER_TEST}

export const wordCount = defineTest({
  // An example of the input. Marble makes more like it.
  value: "The quick brown fox\\njumps over the dog",

  execute() {
    return countWords(this.value);
  },
});
`;

/** `marble init`: writes a first test, or a draft for `marble suggest`. */
export function initCommand(file = "example.meta.ts"): never {
  const kind = /\.(meta|draft)\.[cm]?tsx?$/.exec(file)?.[1];
  if (kind === undefined) {
    throw new UsageError(
      `Marble would not find ${file}. Give a name that ends in .meta.ts, or in .draft.ts for a draft.`,
    );
  }
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, kind === "draft" ? DRAFT : FIRST_TEST, { flag: "wx" });
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    throw new UsageError(
      code === "EEXIST" && syscall === "open"
        ? `${file} exists already, and was left as it is. Give another name: marble init other.${kind}.ts`
        : `Cannot write ${file} (${code}). Choose a folder that can be written.`,
    );
  }
  const marble = RUN_COMMAND.replace(/ run$/, "");
  const next =
    kind === "draft"
      ? `Put your own code in it, then: ${marble} suggest ${escapeControls(quoteForShell(file))}`
      : `Run it with: ${RUN_COMMAND}\nTo have relations suggested, start from a draft: ${marble} init example.draft.ts`;
  print("stdout", `Wrote ${escapeControls(file)}. ${next}\n`);
  finish(ExitCode.Passed);
}
