import { chmodSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  BIN,
  linkPackages,
  marble,
  marbleWithReport,
  project,
  ROOT,
  start,
} from "./helpers/cli.js";
import { PASSING, testThat, verdicts } from "./helpers/sources.js";

async function expectPass(cwd: string, args: string[] = []) {
  const { code, stdout, stderr } = await marble(cwd, ["run", ...args]);
  expect(stdout + stderr).toMatch(/^(Test .* OK\n)+\nAll \d+ tests passed.\n$/);
  expect(code).toBe(0);
}

function link(cwd: string, path: string, target: string) {
  mkdirSync(dirname(join(cwd, path)), { recursive: true });
  symlinkSync(target, join(cwd, path));
}

describe.concurrent.for(["module", "commonjs"])("in a project of type %s", (type) => {
  const within = (files: Record<string, string>) =>
    project({
      "package.json": JSON.stringify({ type, imports: { "#lib/*": "./lib/*.ts" } }),
      ...files,
    });

  test("each file has its own import.meta, __dirname and require", async () => {
    await expectPass(
      within({
        "lib/meta.ts":
          "#!/usr/bin/env node\nexport const { url, dirname, filename } = import.meta; export const near = import.meta.resolve('./x');",
        "lib/own.ts":
          "const __dirname = 'mine'; export const own = __dirname + __filename.slice(-6);",
        "lib/old.cjs":
          "module.exports = { folder: __dirname, data: require('./data.json'), path: require.resolve('./data.json') };",
        "lib/data.json": '{ "n": 1 }',
        "a.meta.ts": `import assert from "assert"; import { join } from "node:path"; import { fileURLToPath } from "node:url";
          import * as meta from "./lib/meta"; import { own } from "./lib/own"; import old from "./lib/old.cjs";
          const lib = join(__dirname, "lib");
          assert.deepEqual(
            [fileURLToPath(meta.url), meta.dirname, meta.filename, fileURLToPath(meta.near), own, old, __filename],
            [join(lib, "meta.ts"), lib, join(lib, "meta.ts"), join(lib, "x"), "mineown.ts",
              { folder: lib, data: { n: 1 }, path: join(lib, "data.json") }, join(process.cwd(), "a.meta.ts")]);
          ${testThat('require("node:os").EOL.length > 0 && require(["node", "os"].join(":")).EOL.length > 0')}`,
      }),
    );
  });

  test("paths, extends, imports, .js for .ts, JSON and new syntax all work", async () => {
    await expectPass(
      within({
        "base.json": '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
        "tsconfig.json": '{ "extends": "./base.json" } // comment',
        "lib/one.ts": "export const one = await Promise.resolve(1); export class Same {}",
        "lib/two.ts": "export enum Two { Value = 2 } export class Same {}",
        "lib/three.json": '{ "three": 3 }',
        "a.meta.ts": `import { one, Same } from "@/one"; import { Two, Same as Other } from "#lib/two";
          import { one as again } from "./lib/one.js"; import data from "./lib/three.json" with { type: "json" };
          let log = "";
          { using _ = { [Symbol.dispose]() { log += "disposed"; } }; }
          const doubled = (method) => function () { return 2 * method.call(this); };
          class Decorated { @doubled four() { return 2; } }
          ${testThat('[one, again, Two.Value, data.three, new Decorated().four(), log, Same.name, Other.name].join() === "1,1,2,3,4,disposed,Same,Same"')}`,
      }),
    );
  });

  test("installed packages are run by Node, from where they are", async () => {
    const cwd = within({
      "node_modules/reader/index.js":
        "exports.text = require('fs').readFileSync(__dirname + '/own.txt', 'utf8'); exports.self = module;",
      "node_modules/reader/own.txt": "read",
      "node_modules/dual/package.json":
        '{ "exports": { "browser": "./no.js", "module": "./no.js", "import": "./m.mjs", "require": "./c.cjs" } }',
      "node_modules/dual/m.mjs":
        "export default 'esm'; export let count = 0; export const up = () => count++;",
      "node_modules/dual/c.cjs": "module.exports = 'cjs';",
      "node_modules/waits/package.json": '{ "type": "module", "main": "i.js", "module": "no.js" }',
      "node_modules/waits/i.js": "export const waited = await Promise.resolve('waited');",
      "node_modules/lazy/package.json": '{ "type": "module" }',
      "node_modules/lazy/index.js": "export default await Promise.resolve('lazy');",
      "node_modules/untyped/index.js": "export default 'untyped';",
      "a.meta.ts": `import { text, self } from "reader"; import dual, { count, up } from "dual"; import { waited } from "waits";
        import untyped from "untyped"; import { chunk } from "lodash";
        up();
        const optional = async () => import("not-installed");
        const missing = [await optional().catch((e) => e.code)];
        try { require("nor-this"); } catch (e) { missing.push(e.code); }
        ${testThat(`[text, self.loaded, dual, count, require("dual"), waited, (await import("lazy")).default, untyped, chunk([1, 2], 1).length, missing].join()
          === "read,true,esm,1,cjs,waited,lazy,untyped,2,ERR_MODULE_NOT_FOUND,MODULE_NOT_FOUND"`)}`,
    });
    linkPackages(cwd, ["lodash"]);
    await expectPass(cwd);
  });
});

describe.concurrent("loading", () => {
  test("packages resolve from their importer, and a workspace's TypeScript is bundled", async () => {
    const store = "node_modules/.pnpm";
    const cwd = project({
      [`${store}/dep@1/node_modules/dep/index.js`]: "exports.version = 1;",
      [`${store}/dep@2/node_modules/dep/index.js`]: "exports.version = 2;",
      "packages/lib/package.json": '{ "exports": "./index.ts" }',
      "packages/lib/index.ts":
        'import { version } from "dep"; export const theirs: number = version;',
      "packages/app/a.meta.ts": `import { version } from "dep"; import { theirs } from "lib";${testThat("version === 1 && theirs === 2")}`,
    });
    link(cwd, "packages/app/node_modules/dep", join(cwd, store, "dep@1/node_modules/dep"));
    link(cwd, "packages/lib/node_modules/dep", join(cwd, store, "dep@2/node_modules/dep"));
    link(cwd, "packages/app/node_modules/lib", join(cwd, "packages/lib"));
    await expectPass(cwd);
    await expectPass(join(cwd, "packages/app"));
  });

  test("paths work from a config that tsconfig.json only refers to", async () => {
    await expectPass(
      project({
        "tsconfig.json":
          '{ "files": [], "references": [{ "path": "./tsconfig.node.json" }, { "path": "./tsconfig.app.json" }] }',
        "tsconfig.node.json": "{}",
        "tsconfig.app.json": '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
        "src/one.ts": "export const one = 1;",
        "src/a.meta.ts": `import { one } from "@/one";${testThat("one === 1")}`,
      }),
    );
  });

  test("a file has its own copy of what it loads through createRequire too", async () => {
    const file = `import { createRequire } from "node:module"; const load = createRequire(import.meta.url);
      load("./early.cjs").count++;${testThat('load("./early.cjs").count === 1 && ++load("./late.cjs").count === 1')}`;
    const counter = "exports.count = 0;";
    await expectPass(
      project({ "early.cjs": counter, "late.cjs": counter, "a.meta.ts": file, "b.meta.ts": file }),
    );
  });

  test("paths in package.json start from its folder", async () => {
    const root = project({
      "package.json":
        '{ "marble": { "import": "./set-up.ts", "reporter": "json=out/report.json" } }',
      "set-up.ts": "globalThis.isSetUp = true;",
      "below/a.meta.ts": testThat("globalThis.isSetUp === true"),
    });
    await expectPass(join(root, "below"));
    expect(readdirSync(join(root, "out"))).toEqual(["report.json"]);
  });

  test("a native addon loads", async () => {
    const scope = join(ROOT, "node_modules/@oxfmt");
    const addon = readdirSync(scope, { recursive: true, encoding: "utf8" }).find((it) =>
      /(?<!musl)\.node$/.test(it),
    )!;
    const cwd = project({
      "addon.node": readFileSync(join(scope, addon)),
      "a.meta.ts": testThat('Object.keys(require("./addon.node")).length > 0'),
    });
    await expectPass(cwd);
  });

  test("set-up imports stay under sideEffects: false, and --import runs first", async () => {
    const cwd = project({
      "package.json": '{ "sideEffects": false }',
      "first.ts": 'import { log } from "./log"; log.push("first");',
      "second.ts": 'import { log } from "./log"; /* @__PURE__ */ log.push("second");',
      "log.ts": "export const log: string[] = [];",
      "a.meta.ts": `import "./second"; import { log } from "./log";${testThat('log.join() === "first,second"')}`,
    });
    await expectPass(cwd, ["--import", "first.ts"]);
  });

  test("a CommonJS test file gives its exports", async () => {
    const body = PASSING.replace("export const", "const");
    const cwd = project({ "a.meta.js": `${body}module.exports = { z: probe, a: { ...probe } };` });
    expect(verdicts((await marble(cwd, ["run"])).stdout)).toEqual(['"z"... OK', '"a"... OK']);
  });

  test("a file sees nothing of another's modules, clock, environment or folder", async () => {
    const file = (id: string) => `import "dotenv"; import { next } from "./counter";
      const found = [next(), process.env.MINE, Date.now() > 1e6, process.cwd() === __dirname].join();
      process.env.MINE = "${id}"; Date.now = () => ${id}; process.chdir("..");
      ${testThat(`found === "1,,true,true" && process.env.MINE === "${id}" && Date.now() === ${id} && process.env.SHARED === "yes"`)}`;
    await expectPass(
      project({
        "node_modules/dotenv/index.js": 'process.env.SHARED = "yes";',
        "counter.ts": "let count = 0; export const next = () => ++count;",
        "a.meta.ts": file("1"),
        "b.meta.ts": file("2"),
      }),
    );
  });

  test("files that share a chunk keep their own order of modules, and their own folder", async () => {
    const file = (
      id: number,
      order: string[],
    ) => `${order.map((it) => `import "../${it}";`).join("")}
      import { log } from "../log"; const near = ".".concat("/id.cjs");
      ${testThat(`log.join() === "${order.join()}" && require(near) === ${id} && (await import(near)).default === ${id}`)}`;
    const files = Array.from({ length: 30 }, (_, id) => [
      [`${id}/a.meta.ts`, file(id, [["x", "y"], ["y", "x"], ["y"]][id % 3])],
      [`${id}/id.cjs`, `module.exports = ${id};`],
    ]);
    const logging = (name: string) => `import { log } from "./log"; log.push("${name}");`;
    const shared = {
      "log.ts": "export const log = [];",
      "x.ts": logging("x"),
      "y.ts": logging("y"),
    };
    await expectPass(project({ ...shared, ...Object.fromEntries(files.flat()) }));
  });

  test("a test file can use another's exports in every way, though they share a chunk", async () => {
    const uses = {
      named: 'import { id } from "../named/a.meta"; const get = () => id;',
      all: 'import * as all from "../all/a.meta"; const get = () => Object.values(all)[0];',
      lazy: 'const get = async () => (await import("../lazy/a.meta")).id;',
      required: 'const get = () => require("../required/a.meta").id;',
    };
    const files = Object.entries(uses).flatMap(([way, use]) => [
      [`${way}/a.meta.ts`, `export const id = "${way}"; ${PASSING}`],
      [`user/${way}.meta.ts`, `${use} ${testThat(`(await get()) === "${way}"`)}`],
    ]);
    const { code, stdout } = await marble(project(Object.fromEntries(files)), ["run"]);
    expect(stdout).toContain("All 8 tests passed.");
    expect(code).toBe(0);
  });

  test("top-level await works in a cycle of imports", async () => {
    await expectPass(
      project({
        "wait.ts": "await 0;",
        "a.ts": 'import "./wait"; import { b } from "./b"; export const a = () => b;',
        "b.ts": 'import { a } from "./a"; export const b = () => a;',
        "a.meta.ts": `import { a } from "./a";${testThat("a()() === a")}`,
        "b.meta.ts": PASSING,
      }),
      ["--import", "./wait.ts"],
    );
  });

  test("odd paths work, also as arguments and in stacks, and nothing is written", async () => {
    const folder = "a b#c%20[é]";
    const root = project({
      [`${folder}/${folder}/x#%41.meta.ts`]: `import "dep"; import { fail } from "./lib";${testThat("fail()")}`,
      [`${folder}/${folder}/lib.ts`]:
        "export function fail() {\n  throw new Error(import.meta.url);\n}",
      [`${folder}/node_modules/dep/index.mjs`]: "await 0;",
      [`${folder}/node_modules/dep/package.json`]: '{ "main": "index.mjs" }',
    });
    const cwd = join(root, folder);
    const before = readdirSync(root, { recursive: true });
    chmodSync(cwd, 0o555);
    for (const target of [folder, `${folder}/x#%41.meta.ts`]) {
      const { code, stdout } = await marble(cwd, ["run", target]);
      expect(stdout).toContain(`at fail (${folder}/lib.ts:2:9)`);
      expect(stdout).toContain(`(${folder}/x#%41.meta.ts:6:`);
      expect(code).toBe(1);
    }
    chmodSync(cwd, 0o755);
    expect(readdirSync(root, { recursive: true })).toEqual(before);
  });

  test("a BOM, CRLF or UTF-16 gives the same report", async () => {
    const source = `const text = \`é\n😀\`;\n${testThat("JSON.parse(text)")}`;
    const utf16 = Buffer.from(`\ufeff${source}`, "utf16le");
    const variants = [
      source,
      `\ufeff${source}`,
      source.replaceAll("\n", "\r\n"),
      utf16,
      Buffer.from(utf16).swap16(),
      utf16.subarray(2),
    ];
    const [plain, ...others] = await Promise.all(
      variants.map((it) => marble(project({ "a.meta.ts": it }), ["run"])),
    );
    expect(plain.stdout).toContain("> 8 |");
    for (const other of others) expect(other).toEqual(plain);
  });

  test("a file that does not bundle is named with the place, and fails alone", async () => {
    const cwd = project({
      "a.meta.ts": `import "./lib";${PASSING}`,
      "lib.ts": "// fine\nconst é = ;",
      "b.meta.ts": PASSING,
      "c.meta.ts": Buffer.from("// caf\xe9", "latin1"),
      "d.meta.ts": `__dirname; import "./missing";${PASSING}`,
    });
    symlinkSync("nowhere", join(cwd, "e.meta.ts"));
    const { code, stdout, report } = await marbleWithReport(cwd, ["run"]);
    expect(report.tests.map(({ status }) => status)).toEqual([
      "invalid",
      "passed",
      "invalid",
      "invalid",
      "invalid",
    ]);
    for (const text of [
      "at lib.ts:2:11",
      "c.meta.ts. Line 1 is not valid UTF-8",
      "at d.meta.ts:1:19",
      "broken link",
    ]) {
      expect(stdout).toContain(text);
    }
    expect(code).toBe(2);
  });

  test.for(["1", "2"])("so does one that only V8 refuses (%s jobs)", async (jobs) => {
    const cwd = project({
      "a.meta.ts": PASSING,
      "b.meta.ts": `\nconst bad = () => /(/;${PASSING}`,
      "c.meta.ts": PASSING,
    });
    const { stdout, report } = await marbleWithReport(cwd, ["run", "--jobs", jobs]);
    expect(report.tests.map(({ status }) => status)).toEqual(["passed", "invalid", "passed"]);
    expect(stdout).toMatch(/Invalid regular expression[^]*at b\.meta\.ts:2:19/);
  });

  test("using, enums and decorators work in files without top-level await too", async () => {
    const lib = `export const log = []; using _ = { [Symbol.dispose]() { log.push("disposed"); } };
      const mark = (target) => void log.push(target.name);
      @mark export default class Marked { constructor(private readonly field = Kind.One) {} }
      export enum Kind { One = 1 }`;
    const file = `import Marked, { log } from "./lib";${testThat('[log, new Marked().field].join() === "Marked,disposed,1"')}`;
    const legacy = '{ "compilerOptions": { "experimentalDecorators": true } }';
    await expectPass(
      project({
        "lib.ts": lib,
        "a.meta.ts": file,
        "old/lib.ts": lib,
        "old/a.meta.ts": file,
        "old/tsconfig.json": legacy,
      }),
    );
  });

  test("stacks point at the source, also those that a test prints", async () => {
    const cwd = project({
      "lib.ts":
        "export const where = __dirname; export const fail = () => { throw new Error('no'); };",
      "a.meta.ts": `import { fail } from "./lib";\ntry { fail(); } catch (e) { console.log(e.stack); }${testThat("fail()")}`,
    });
    const { stdout, tests } = await marbleWithReport(cwd, ["run"]);
    expect(stdout).toContain(`at fail (${join(cwd, "lib.ts")}:1:67)`);
    expect(tests.probe.failures[0].error!.frames).toEqual([
      { name: "fail", file: "lib.ts", line: 1, column: 67 },
      { name: "check", file: "a.meta.ts", line: 7, column: 26 },
    ]);
  });

  test("a deep stack in a package still shows the user's call", async () => {
    const steps = Array.from(
      { length: 20 },
      (_, at) => `exports.f${at} = () => exports.f${at + 1}();`,
    );
    const cwd = project({
      "node_modules/deep/index.js": steps.join("\n"),
      "a.meta.ts": testThat('require("deep").f0()'),
    });
    const { frames, code } = (await marbleWithReport(cwd, ["run"])).tests.probe.failures[0].error!;
    expect([frames.length, code?.at.file]).toEqual([4, "a.meta.ts"]);
  });

  test.for(["1", "2"])("c8 reports on the user's TypeScript (%s jobs)", async (jobs) => {
    const cwd = project({
      "src/sign.ts":
        "export function sign(n: number): string {\n  if (n < 0) {\n    return 'minus';\n  }\n  return 'plus';\n}\n",
      "test/a.meta.ts": `import "node:fs"; import { sign } from "../src/sign";${testThat('sign(1) === "plus"')}`,
    });
    const c8 = [
      join(ROOT, "node_modules/c8/bin/c8.js"),
      process.execPath,
      BIN,
      "run",
      "--jobs",
      jobs,
    ];
    const { code, stdout } = await start(cwd, process.execPath, c8).done;
    expect(stdout).toMatch(/ sign\.ts +\| +66\.66 \|.*\| 3-4 /);
    expect(stdout).not.toMatch(/marble[-:]|\.cjs/);
    expect(code).toBe(0);
  });
});
