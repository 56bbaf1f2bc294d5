import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { project } from "../../../test/helpers/cli.js";
import { Script } from "../source-maps/script.js";
import { bundleAll, type Bundle, type BundleOptions } from "./bundle.js";

async function bundle(files: Record<string, string>, options: Partial<BundleOptions> = {}) {
  const cwd = project(files);
  const paths = Object.keys(files).flatMap((it) => (it.includes(".meta.") ? join(cwd, it) : []));
  return { cwd, bundles: (await bundleAll(paths, { cwd, imports: [], ...options })) as Bundle[] };
}

const OTHER = { "b.meta.ts": "export const b = 1;" };

// These two fail when esbuild renames the helpers that `CANNOT_BE_LAZY` looks for.
describe("a file gets a chunk of its own", () => {
  test.for([
    ["top-level await", "export const a = await 1;"],
    ["top-level using", "using held = { [Symbol.dispose]() {} }; export const a = held;"],
  ])("if a module that it may start later has %s", async ([, text]) => {
    const files = { "a.meta.ts": 'export const a = import("./m");', "m.ts": text!, ...OTHER };
    expect((await bundle(files)).bundles.map(({ chunk }) => chunk.isShared)).toEqual([
      false,
      false,
    ]);
  });

  test("and not otherwise", async () => {
    const files = { "a.meta.ts": "export const a = async () => await 1;", ...OTHER };
    const [a, b] = (await bundle(files)).bundles;
    expect(a!.chunk).toBe(b!.chunk);
  });
});

test("a broken file takes no other with it", async () => {
  const [a, b] = (await bundle({ "a.meta.ts": "\nexport const a = ;", ...OTHER })).bundles;
  expect(a!.errors).toMatchObject([{ frames: [{ file: "a.meta.ts", line: 2, column: 18 }] }]);
  expect(b!.errors).toBeUndefined();
});

test("each file lists only its own inputs", async () => {
  const files = { "a.meta.ts": 'import "./m";', "m.ts": "", ...OTHER };
  const { cwd, bundles } = await bundle(files, { listInputs: true });
  expect(bundles.map(({ inputs }) => [...inputs.keys()])).toEqual([
    [join(cwd, "a.meta.ts"), join(cwd, "m.ts")],
    [join(cwd, "b.meta.ts")],
  ]);
});

test("rewrites apply in order, and places still lead to the saved file", async () => {
  const addLine = (line: string) => (source: { text: string }) => ({
    text: `${line}\n${source.text}`,
    map: JSON.stringify({ version: 3, sources: ["old"], names: [], mappings: ";AAAA;AACA;AACA" }),
  });
  const rewrites = [addLine("first();"), addLine("second();")];
  const { cwd, bundles } = await bundle({ "a.meta.ts": "one();\ntwo();" }, { rewrites });
  const { chunk } = bundles[0]!;
  const lines = chunk.code.split("\n");
  const at = lines.findIndex((line) => line.includes("two()"));
  expect(chunk.code).toMatch(/second\(\);\s*first\(\);\s*one\(\)/);
  expect(new Script("a", chunk, cwd).placeOf(at + 1, lines[at]!.indexOf("two") + 1)).toEqual({
    path: join(cwd, "a.meta.ts"),
    line: 2,
    column: 1,
  });
});

test("a file uses packages by its own imports, not by those of its chunk", async () => {
  const uses = {
    package: 'import "./through";',
    lazyPackage: 'export const a = () => import("esm");',
    required: 'require("cjs");',
    optional: 'export const a = () => import("absent");',
    openImport: "export const a = (name) => import(name).catch(() => {});",
    openRequire: "export const a = (name) => { try { require(name); } catch {} };",
    passedRequire: "export const a = require;",
    createRequire: 'import "node:module";',
  };
  const usesNone = {
    own: 'import "marble-meta"; import "marble-meta/transforms"; import "node:fs";',
    lazyOwn: 'export const a = () => [import("./plain"), require("./plain"), "import(a)"];',
    bundled: 'import "inlined";',
  };
  const tests = Object.entries({ ...uses, ...usesNone });
  const files = {
    ...Object.fromEntries(tests.map(([name, text]) => [`${name}.meta.ts`, text])),
    "through.ts": 'import "cjs";',
    "plain.ts": "",
    "node_modules/cjs/index.js": "",
    "node_modules/inlined/index.js": "",
    "node_modules/esm/index.js": "export {};",
  };
  const { bundles } = await bundle(files, { bundledPackages: ["inlined"] });
  const using = bundles.filter((it) => it.usesPackages).map((it) => it.file.split(".")[0]);
  expect(using).toEqual(Object.keys(uses));
  const [setUp] = (await bundle({ ...OTHER, ...files }, { imports: ["through.ts"] })).bundles;
  expect(setUp!.usesPackages).toBe(true);
});

test("a file is warned of what matters in its own modules", async () => {
  const { bundles } = await bundle({
    "a.meta.ts": 'import "./m";\nexport const a = { value: 1, value: 2 };',
    "m.ts": "export class T { transformA() {} transformA() {} }\nexport const o = { a: 1, a: 2 };",
    ...OTHER,
  });
  expect(bundles.map(({ warnings }) => warnings)).toEqual([
    [
      expect.stringMatching(/^a\.meta\.ts:2: Duplicate key "value"/),
      expect.stringMatching(/^m\.ts:1: Duplicate member "transformA"/),
    ],
    [],
  ]);
});
