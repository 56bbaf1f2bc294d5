import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { copyOfFixture, linkPackages, marble, project, writeFiles } from "./helpers/cli.js";

// With a duration that is never used up, the findings depend on counts alone.
const suggest = (cwd: string, file: string, ...args: string[]) =>
  marble(cwd, ["suggest", file, "--seed", "1", "--duration", "1h", ...args]);

function typedFixture() {
  const cwd = copyOfFixture("suggest");
  writeFiles(cwd, { "package.json": '{ "type": "module" }' });
  linkPackages(cwd, ["marble-meta", "typescript", "@types/node"]);
  return cwd;
}

const draftOf = (execute: string, input = "value: [1, 2, 3]") =>
  project({ "a.draft.ts": `export const a = { ${input}, execute() { ${execute} } };` });

/** Makes each edit to the module in turn, and expects a red run. */
async function expectRejected(cwd: string, module: string, edits: [from: string, to: string][]) {
  const right = readFileSync(join(cwd, module), "utf8");
  for (const [from, to] of edits) {
    writeFiles(cwd, { [module]: right.replace(from, to) });
    expect((await marble(cwd, ["run"])).code, to).toBe(1);
  }
}

describe("a written test", { timeout: 120_000 }, () => {
  test("passes from another folder, and rejects wrong versions", async () => {
    const cwd = typedFixture();
    const { code, stdout } = await suggest(cwd, "stats.draft.ts", "--write", "test/a.meta.ts");
    expect(code, stdout).toBe(0);
    expect(stdout).toContain("Multiplying the input by k multiplies the output by k ** 2.");
    expect(stdout).toMatch(/1\. .*\n +Held on \d+ inputs, .* Catches [1-9]\d* of \d+ mutants/);
    // Shuffling covers these.
    expect(stdout).not.toMatch(/Reversing|Rotating/);
    const written = readFileSync(join(cwd, "test/a.meta.ts"), "utf8");
    for (const text of [stdout, written]) expect(text.match(/today's code/g)).toHaveLength(1);
    const run = await marble(cwd, ["run", "--strict", "--typecheck"]);
    expect(run.code, run.stdout + run.stderr).toBe(0);

    await expectRejected(cwd, "stats.ts", [
      ["** 2, 0) / numbers.length", "** 2, 0) / (numbers.length - 1)"],
      ["(number - mean) ** 2", "Math.abs(number - mean)"],
      ["return numbers.reduce", "return numbers.slice(1).reduce"],
    ]);
  });

  test("rejects code that is stuck, ignores a field, sorts the wrong way or miscounts", async () => {
    const cwd = typedFixture();
    const { code, stdout } = await suggest(cwd, "shop.draft.ts", "--write", "shop.meta.ts");
    expect(code, stdout).toBe(0);
    expect(stdout).toMatch(/isExpress .* changes the output on at least 5%.*\n +It did on \d+ of/);
    expect(stdout).toContain("Appending 1000 to the input appends 1000 to the output.");
    expect(stdout).toMatch(/shifts "(tea|jam)" by \d in the output/);
    const run = await marble(cwd, ["run", "--strict", "--typecheck"]);
    expect(run.code, run.stdout + run.stderr).toBe(0);

    await expectRejected(cwd, "shop.ts", [
      ["4 * Math", "0 * Math"],
      ["isExpress ? 10 : 0", "10"],
      ["a - b", "b - a"],
      ["+ count", "+ 2 * count"],
    ]);
  });

  test("is well typed for a class, a named draft and tests that have transforms", async () => {
    const cwd = typedFixture();
    const { code, stdout } = await suggest(cwd, "forms.draft.ts", "--write", "forms.meta.ts");
    expect(code, stdout).toBe(0);
    const [, range, finished, words, smallest] = stdout.split(/^Draft /m);
    expect(range).toContain("makes output.least the negative of output.most");
    expect(finished).toContain("Repeating the input multiplies the output by 2.");
    expect(finished).not.toContain("Reversing");
    expect(words).toContain("Writing tabs for the spaces of text leaves the output unchanged.");
    expect(smallest).not.toMatch(/Shuffling|Reversing/);
    const run = await marble(cwd, ["run", "--strict", "--typecheck"]);
    expect(run.code, run.stdout + run.stderr).toBe(0);
    expect(run.stdout).toMatch(/"RangeExactly"[^]*"FinishedExactly"[^]*"wordsExactly"/);
  });
});

test("a relation that nearly holds is a suspect, with its least exception", async () => {
  const { stdout } = await suggest(copyOfFixture("suggest"), "shipping.draft.ts");
  expect(stdout).toMatch(/Adding 1 to the input never makes the output smaller\.\n +That held on/);
  expect(stdout).toMatch(/Source input: +\[19\]\n +Follow-up input: +\[20\]/);
}, 120_000);

test("a transform that makes the code hang is given up, and the others go on", async () => {
  const cwd = draftOf(
    "let n = this.value, steps = 0; while (n !== 0) n--, steps++; return steps;",
    "value: 7",
  );
  const { code, stdout } = await suggest(cwd, "a.draft.ts", "--timeout", "300");
  expect(code, stdout).toBe(0);
  expect(stdout).toContain("Negating the input was given up: timed out after 300 ms.");
  expect(stdout).toContain("Multiplying the input by k multiplies the output by k.");
}, 120_000);

test.for([
  ["return this.value.length + Math.random();", "The output is unstable"],
  ["return 7;", "The output was always 7"],
  ["throw new Error('boom');", "The draft fails without any transform"],
  [
    "return [...JSON.stringify(this.value)].reduce((h, c) => (h * 7919 + c.charCodeAt(0)) ** 2 % 100003, 7);",
    "No relation held",
  ],
])("nothing is written for `%s`", async ([execute, why]) => {
  const cwd = draftOf(execute);
  const { code, stdout } = await suggest(cwd, "a.draft.ts", "--write", "a.meta.ts");
  expect(stdout).toContain(why);
  expect([code, existsSync(join(cwd, "a.meta.ts"))]).toEqual([1, false]);
});

test("an existing file is left as it is", async () => {
  const cwd = draftOf("return this.value.length;");
  writeFiles(cwd, { "a.meta.ts": "// Mine." });
  const { code, stderr } = await suggest(cwd, "a.draft.ts", "--write", "a.meta.ts");
  expect([code, readFileSync(join(cwd, "a.meta.ts"), "utf8")]).toEqual([2, "// Mine."]);
  expect(stderr).toContain("does not overwrite");
});

test("marble run names the command for a draft", async () => {
  const { code, stdout } = await marble(draftOf("return 1;"), ["run", "a.draft.ts"]);
  expect([code, stdout.includes("marble suggest")]).toEqual([2, true]);
});
