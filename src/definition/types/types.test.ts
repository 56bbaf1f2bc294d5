import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { fixture, ROOT, start } from "../../../test/helpers/cli.js";
import { defineTest } from "./define-test.js";
import { MetamorphicTest } from "./metamorphic-test.js";
import { readTest } from "../finding/read-export.js";

const FOLDER = fixture("types");

const tsc = (compiler: string, args: string[]) =>
  start(FOLDER, process.execPath, [join(ROOT, "node_modules", compiler, "bin/tsc"), ...args]).done;

const mistakes = readFileSync(join(FOLDER, "mistakes.ts"), "utf8")
  .split("\n")
  .flatMap((text, index) => {
    const [, message] = /^\s*\/\/ error: (.*)/.exec(text) ?? [];
    return message === undefined ? [] : [{ place: `mistakes.ts(${index + 2},`, message }];
  });

describe.each(["typescript-5", "typescript"])("%s", (compiler) => {
  let errors: string[];
  beforeAll(async () => {
    const { stdout } = await tsc(compiler, ["--pretty", "false"]);
    errors = stdout.trim().split(/\n(?! )/);
  });

  test("accepts sound tests and Marble's declarations, with no Node or DOM types", () => {
    const isPlanted = (error: string) => mistakes.some(({ place }) => error.startsWith(place));
    expect(errors.filter((error) => !isPlanted(error))).toEqual([]);
  });

  test.each(mistakes)("reports $message", ({ place, message }) => {
    expect(errors.find((error) => error.startsWith(place))).toContain(message);
  });

  test.each(["../../examples", "../buggy"])("accepts %s", async (folder) => {
    expect(await tsc(compiler, ["--project", folder])).toMatchObject({ code: 0, stdout: "" });
  });
});

test("no public declaration uses any", () => {
  const folder = join(ROOT, "dist/types");
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
  expect(files.map((file) => basename(file))).toContain("define-test.d.ts");
  for (const file of files.filter((name) => name.endsWith(".d.ts"))) {
    const code = readFileSync(join(folder, file), "utf8").replaceAll(/\/\*.*?\*\/|".*?"/gs, "");
    expect(code, file).not.toMatch(/\bany\b/);
  }
});

test("defineTest returns the object that it was given", () => {
  const literal = { value: 1, transformA() {}, execute: () => 1, check: () => true };
  expect(defineTest(literal)).toBe(literal);
});

test("MetamorphicTest adds no members and is no test itself", () => {
  class Negation extends MetamorphicTest<number, number> {
    override values = [1, 2];
    transformNegate() {
      this.value = -this.value;
    }
    execute() {
      return Math.abs(this.value);
    }
    check(baseline: number, output: number) {
      return baseline === output;
    }
  }
  expect(Reflect.ownKeys(new Negation())).toEqual(["values"]);
  expect(Reflect.ownKeys(MetamorphicTest.prototype)).toEqual(["constructor"]);
  expect(readTest(MetamorphicTest, "MetamorphicTest")).toBeUndefined();
  expect(readTest(Negation, "Negation")).toMatchObject({
    definition: { transforms: [{ name: "transformNegate" }] },
  });
});
