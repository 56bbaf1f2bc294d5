import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { UsageError } from "../../definition/errors.js";
import { escapeControls } from "../../values/print/escape.js";
import { ExitCode, finish } from "../ending.js";
import { print } from "../terminal.js";

const FIRST_TEST = `// A metamorphic test never says what the right output is. It says how the output must relate to
// itself when the input is transformed. Run it with: npx marble run

// The code under test. Import your own instead.
function countWords(text: string): number {
  return text.split(/\\s+/).filter((word) => word !== "").length;
}

export const wordCount = {
  // The source input. Each case gets a fresh copy of it as this.value.
  value: "the quick brown fox",

  // Marble runs every combination of the methods whose names start with "transform".
  transformUpperCase() {
    this.value = this.value.toUpperCase();
  },
  transformWiderSpaces() {
    this.value = this.value.replace(/ /g, " \\t ");
  },
  transformRepeat() {
    this.value = \`\${this.value} \${this.value}\`;
  },

  // Where a transform should change the output, its "expect" method says how.
  expectRepeat(count: number) {
    return 2 * count;
  },

  // Computes the output: once for the source input (the baseline), then for each combination.
  execute() {
    return countWords(this.value);
  },

  // The relation. To see a failure, split on " " alone in countWords.
  check(baseline: number, output: number) {
    return output === baseline;
  },
};
`;

/** `marble init`: writes a first test. */
export function initCommand(file = "example.meta.ts"): never {
  if (!/\.meta\.[cm]?tsx?$/.test(file)) {
    throw new UsageError(`Marble would not find ${file}. Give a name that ends in .meta.ts.`);
  }
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, FIRST_TEST, { flag: "wx" });
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    throw new UsageError(
      code === "EEXIST" && syscall === "open"
        ? `${file} exists already, and was left as it is. Give another name: marble init other.meta.ts`
        : `Cannot write ${file} (${code}). Choose a folder that can be written.`,
    );
  }
  print("stdout", `Wrote ${escapeControls(file)}. Run it with: npx marble run\n`);
  finish(ExitCode.Passed);
}
