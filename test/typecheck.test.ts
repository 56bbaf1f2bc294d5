import { chmodSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { marble, project, ROOT } from "./helpers/cli.js";

const TEST = `export const abs = {
  value: 1,
  transformNegate() { this.value = -this.value; },
  execute() { return Math.abs(this.value); },
  check: (baseline: number, output: number) => baseline === output,
};`;
const WRONG = `export const count: number = "one";\n${TEST}`;
const IMPLICIT_ANY = `export const same = (item) => item;\n${TEST}`;

const tsconfig = (compilerOptions: object, rest: object = {}) =>
  JSON.stringify({
    compilerOptions: { target: "es2022", module: "preserve", ...compilerOptions },
    ...rest,
  });

function link(target: string, path: string) {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path, "junction");
}

async function check(folder: string, args: string[] = [], variables = {}) {
  const { code, stdout, stderr } = await marble(folder, ["run", "--typecheck", ...args], variables);
  return { code, output: stdout + stderr };
}

const PASSED = { code: 0, output: expect.stringContaining('test "abs"... OK') };

describe.each(["typescript-5", "typescript"])("with %s", (compiler) => {
  function typedProject(files: Record<string, string>) {
    const folder = project(files);
    link(join(ROOT, "node_modules", compiler), join(folder, "node_modules/typescript"));
    return folder;
  }

  test("a type error exits 2 before any test runs, and the defaults are strict", async () => {
    const { code, output } = await check(typedProject({ "a.meta.ts": IMPLICIT_ANY }));
    expect(output).toMatch(/^a\.meta\.ts\(1,22\): error TS7006/m);
    expect(output).not.toContain('test "abs"');
    expect(code).toBe(2);
  });

  test("the defaults allow what the bundler does, and see ambient types", async () => {
    const folder = typedProject({
      "a.meta.ts": `import { defineTest } from "marble-meta";
        import { one } from "./one.ts";
        import { two } from "./two";
        import data from "./data.json";
        export const ids: [Local, Installed, number] = [one, two, data.three];
        ${TEST}
        defineTest(abs);`,
      "one.ts": "export const one = 1;",
      "two.js": "export const two = 2;",
      "data.json": '{ "three": 3 }',
      "types/local.d.ts": "type Local = number;",
      "node_modules/@types/installed/index.d.ts": "type Installed = number;",
    });
    link(ROOT, join(folder, "node_modules/marble-meta"));
    expect(await check(folder)).toEqual(PASSED);
  });

  test("each file is checked under its nearest tsconfig, included or not", async () => {
    const { code, output } = await check(
      typedProject({
        "tsconfig.json": tsconfig({ strict: true }, { include: ["src"] }),
        "src/unrelated.ts": WRONG,
        "test/strict.meta.ts": IMPLICIT_ANY,
        "loose/tsconfig.json": tsconfig({ strict: false }, { include: ["nothing"] }),
        "loose/loose.meta.ts": IMPLICIT_ANY,
        "loose/wrong.meta.ts": WRONG,
        "loose/plain.meta.js": "",
      }),
    );
    expect(output.match(/^.*error TS\d+/gm)).toEqual([
      "loose/wrong.meta.ts(1,14): error TS2322",
      "test/strict.meta.ts(1,22): error TS7006",
    ]);
    expect(code).toBe(2);
  });

  test("a package keeps its ambient files, aliases and types", async () => {
    const options = {
      paths: { "@/*": ["${configDir}/src/*"] },
      types: ["hoisted", "near/globals", "./own"],
    };
    const folder = typedProject({
      "base.json": tsconfig(options),
      "app/tsconfig.json": '{ "extends": "../base.json", "include": ["src"] } // a comment',
      "app/src/ambient.d.ts": "type Ambient = 1;",
      "app/src/global.ts": "declare global { type Augmented = 1; }\nexport {};",
      "app/src/aliased.ts": "export type Aliased = 1;",
      "app/own.d.ts": "type Own = 1;",
      "app/node_modules/near/globals.d.ts": "type Near = 1;",
      "node_modules/@types/hoisted/index.d.ts": "type Hoisted = 1;",
      "app/test/a.meta.ts": `import type { Aliased } from "@/aliased";
        export type All = [Ambient, Augmented, Aliased, Own, Near, Hoisted];\n${TEST}`,
    });
    expect(await check(folder)).toEqual(PASSED);
  });

  test("a solution-style tsconfig leads to the project that has the file, or lies nearest", async () => {
    const references = [{ path: "./tsconfig.tools.json" }, { path: "./config" }];
    const { code, output } = await check(
      typedProject({
        "tsconfig.json": JSON.stringify({ files: [], references }),
        "tsconfig.tools.json": tsconfig({ strict: false, composite: true }, { include: ["tools"] }),
        "config/tsconfig.json": tsconfig({ strict: true }, { files: ["../src/main.ts"] }),
        "src/main.ts": "export {};",
        "src/a.meta.ts": IMPLICIT_ANY,
        "tools/b.meta.ts": IMPLICIT_ANY,
      }),
    );
    expect(output.match(/^.*error TS\d+/gm)).toEqual(["src/a.meta.ts(1,22): error TS7006"]);
    expect(code).toBe(2);
  });

  test("writes nothing in a read-only project, and leaves no temporary file", async () => {
    const emitting = { composite: true, emitDeclarationOnly: true, tsBuildInfoFile: "src/info" };
    const folder = typedProject({
      "tsconfig.json": tsconfig(
        { ...emitting, rootDir: "src", outDir: "src/out" },
        { include: ["src"] },
      ),
      "src/main.ts": "export {};",
      "a.meta.ts": TEST,
    });
    const temporary = project();
    chmodSync(folder, 0o555);
    const result = await check(folder, [], { TMPDIR: temporary });
    chmodSync(folder, 0o755);
    expect(result).toEqual(PASSED);
    expect(readdirSync(folder)).toEqual(["a.meta.ts", "node_modules", "src", "tsconfig.json"]);
    expect(readdirSync(join(folder, "src"))).toEqual(["main.ts"]);
    expect(readdirSync(join(folder, "node_modules"))).toEqual(["typescript"]);
    expect(readdirSync(temporary)).toEqual([]);
  });

  test("a fault in the tsconfig is reported at its own place", async () => {
    const folder = typedProject({ "tsconfig.json": tsconfig({ strikt: true }), "a.meta.ts": TEST });
    const { code, output } = await check(folder);
    expect(output).toMatch(/^tsconfig\.json\(1,\d+\): error .*'strikt'/m);
    expect(code).toBe(2);
  });
});

test("a missing typescript is a usage error that gives the fix", async () => {
  const { code, output } = await check(project({ "a.meta.ts": TEST }));
  expect(output).toContain("npm install --save-dev typescript");
  expect(code).toBe(2);
});
