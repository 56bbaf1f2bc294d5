import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { linkPackages, marble, project, ROOT, start, writeFiles } from "./helpers/cli.js";

const cwd = project({ "package.json": "{}" });
const installed = join(cwd, "node_modules/marble-meta");
const node = (...args: string[]) => start(cwd, process.execPath, args).done;
const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
let files: string[];

beforeAll(async () => {
  const pack = ["pack", "--json", "--ignore-scripts", "--pack-destination", cwd];
  const [tarball] = JSON.parse((await start(ROOT, "npm", pack).done).stdout);
  files = tarball.files.map(({ path }: { path: string }) => path);
  mkdirSync(installed, { recursive: true });
  await start(installed, "tar", ["-xzf", join(cwd, tarball.filename), "--strip-components=1"]).done;
});

test("the tarball has the built package, and no source, test or path of this machine", () => {
  const expected = /^(?:bin\/|dist\/|docs\/|package\.json$|README\.md$|LICENSE$)/;
  expect(
    files.filter((path) => !expected.test(path) || /\.test\.|(?<!\.d)\.ts$/.test(path)),
  ).toEqual([]);
  expect(files).toEqual(expect.arrayContaining(["LICENSE", "dist/THIRD-PARTY-LICENSES.txt"]));
  expect(
    files.filter((path) => readFileSync(join(installed, path), "utf8").includes(`${ROOT}/`)),
  ).toEqual([]);
});

test("the library needs no other package, and gives the same to import and require", async () => {
  const names =
    "MetamorphicTest Phase allOf atLeast atMost by closeTo defineConfig defineTest disjoint equal fromSchema ignoring like run sameDistribution sameItems subset superset\n";
  const print = 'console.log(Object.keys(library).sort().join(" "))';
  expect((await node("-e", `const library = require("marble-meta"); ${print}`)).stdout).toBe(names);
  expect((await node("-e", `import("marble-meta").then((library) => ${print})`)).stdout).toBe(
    names,
  );
});

test("the command needs only its dependencies, and the types serve both module formats", async () => {
  linkPackages(cwd, [...Object.keys(manifest.dependencies), "typescript"]);
  const typed = `import { defineTest, equal, type Report } from "marble-meta";
    export type Version = Report["version"];
    export const typed = defineTest({ value: 1, transformNegate() { this.value *= -1; }, execute() { return this.value ** 2; }, check: equal });`;
  const compilerOptions = { module: "node16", target: "es2022", strict: true, types: [] };
  writeFiles(cwd, {
    "a.meta.mts": typed,
    "b.meta.cts": typed,
    "tsconfig.json": JSON.stringify({ compilerOptions }),
  });
  const bin = join(installed, manifest.bin.marble);
  for (const jobs of ["1", "2"]) {
    const { code, stdout, stderr } = await start(cwd, bin, [
      "run",
      "*.meta.*",
      "--typecheck",
      "--jobs",
      jobs,
    ]).done;
    expect(stdout + stderr).toMatch(/All 2 tests passed.\n$/);
    expect(code).toBe(0);
  }
});

test("in a clone, marble run runs the examples and no fixture", async () => {
  const { code, stdout } = await marble(ROOT, ["list"]);
  expect([code, new Set(stdout.match(/^\w+(?=\/)/gm))]).toEqual([0, new Set(["examples"])]);
});
