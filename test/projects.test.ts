import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { linkPackages, marble, marbleWithReport, project, ROOT } from "./helpers/cli.js";
import { startMarble, writeFiles } from "./helpers/cli.js";
import { PASSING, testThat } from "./helpers/sources.js";

// Projects that need no real framework. Those that do are in frameworks/.

const json = JSON.stringify;
const tsconfig = (compilerOptions: object, rest = {}) => json({ compilerOptions, ...rest });
const config = (settings: string) =>
  `import { defineConfig } from "marble-meta"; export default defineConfig(${settings});`;

/** A test file that passes if `actual` equals `expected`, and shows both if not. */
const expecting = (imports: string, actual: string, expected: unknown) =>
  `import { deepStrictEqual } from "node:assert"; ${imports}
  deepStrictEqual(${actual}, ${json(expected)});${PASSING}`;

async function expectPass(cwd: string, args: string[] = [], variables = {}) {
  const { code, stdout, stderr } = await marble(cwd, ["run", "--strict", ...args], variables);
  expect(stdout + stderr).toMatch(/^(Test .* OK\n)+\nAll \d+ tests passed.\n$/);
  expect(code).toBe(0);
}

/** What is said of each file that does not pass cleanly. */
async function complaints(cwd: string) {
  const { report } = await marbleWithReport(cwd, ["run"]);
  const said = report.tests.map(({ file, failures, warnings }) => [
    file.split(".")[0],
    [...warnings, ...failures.map((it) => `${it.error?.text} ${it.message}`)].join("\n"),
  ]);
  return Object.fromEntries(said.filter(([, text]) => text !== ""));
}

function link(cwd: string, path: string, target: string) {
  mkdirSync(dirname(join(cwd, path)), { recursive: true });
  symlinkSync(target, join(cwd, path));
}

const runtime = (name: string) => ({
  [`node_modules/${name}/jsx-runtime.js`]: `exports.jsx = (tag) => "${name} " + tag;`,
});

describe.concurrent("tsconfig", () => {
  test("each module is compiled under the config that covers it", async () => {
    const module = `import { where } from "@/where"; export { Shape } from "./shape";
      class Box { empty?: number; }
      export const facts = [where, "empty" in new Box(), <b />];`;
    const part = (name: string) => ({
      [`${name}/index.tsx`]: module,
      [`${name}/shape.ts`]: "export interface Shape {}",
      [`${name}/where.ts`]: `export const where = "${name}";`,
    });
    const imports = 'import * as app from "../app"; import * as old from "../old";';
    const file = expecting(imports, "[app.facts, old.facts]", [
      ["app", true, "react b"],
      ["old", false, "other b"],
    ]);
    await expectPass(
      project({
        "tsconfig.json": `{ "files": [], /* two */ "references": [{ "path": "./configs" }, { "path": "./tsconfig.old.json" },], }`,
        "configs/tsconfig.json": tsconfig(
          { jsx: "preserve", paths: { "@/*": ["../app/*"] } },
          { include: ["../app/**/*"] },
        ),
        "tsconfig.old.json": Buffer.from(json({ extends: "base", include: ["old"] }), "utf16le"),
        "node_modules/base/tsconfig.json": tsconfig({
          target: "ES2020",
          jsxImportSource: "other",
          paths: { "@/*": ["${configDir}/old/*"] },
        }),
        ...runtime("react"),
        ...runtime("other"),
        ...part("app"),
        ...part("old"),
        "app/a.meta.ts": file,
        "old/a.meta.ts": file,
      }),
    );
  });

  test("JSX is automatic with no setting, also in .js, unless a comment names a factory", async () => {
    await expectPass(
      project({
        ...runtime("react"),
        "plain.js": "export default <b />;",
        "classic.jsx": '/** @jsx h */ const h = (tag) => "h " + tag; export default <i />;',
        "a.meta.ts": expecting(
          'import plain from "./plain.js"; import classic from "./classic";',
          "[plain, classic]",
          ["react b", "h i"],
        ),
      }),
    );
  });

  const DECORATED = {
    "tsconfig.json": tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true }),
    "node_modules/server/index.js": "",
    "types.ts": `export enum Role { Admin = "admin" } export type Id = number; export class Store {}`,
    "a.meta.ts": `import { Role, Id, Store } from "./types"; import { Request } from "server";

      const seen: string[] = [];
      Reflect.metadata = (_, types) => () => void seen.push(...types.map((it) => it.name));
      @((it) => it) class User { constructor(role: Role, id: Id, store: Store, request: Request) {} }
      throw new Error(seen.join());`,
  };

  test("decorator metadata is what tsc writes, and stacks still map", async () => {
    const cwd = project(DECORATED);
    link(cwd, "node_modules/typescript", join(ROOT, "node_modules/typescript-5"));
    const { stdout } = await marble(cwd, ["run"]);
    expect(stdout).toMatch(/Error: String,Number,Store,Object\n[^]*at a\.meta\.ts:6:13/);
  });

  test.for([
    [[], "npm install --save-dev typescript@6"],
    [["typescript"], "npm install --save-dev @typescript/typescript6"],
  ] as const)("nothing runs without the metadata: with %j, the fix is %s", async ([names, fix]) => {
    const cwd = project(DECORATED);
    linkPackages(cwd, [...names]);
    const { code, stdout } = await marble(cwd, ["run"]);
    expect(stdout).toContain(fix);
    expect(code).toBe(2);
  });

  test("conditions come from the tsconfig of the test or of the importer, and from Node", async () => {
    const exports = (condition: string, to = "./source.ts") =>
      json({ exports: { [condition]: to, default: "./built.js" } });
    const member = (name: string, manifest: string) => ({
      [`${name}/package.json`]: manifest,
      [`${name}/source.ts`]: 'export default "source";',
      [`${name}/built.js`]: 'module.exports = "built";',
    });
    const names = ["mine", "theirs", "node", "unasked", "unpublished"];
    const cwd = project({
      "tsconfig.json": tsconfig({ customConditions: ["mine"] }),
      ...member("mine", exports("mine")),
      ...member("theirs", exports("theirs")),
      ...member("node", exports("given")),
      ...member("unasked", exports("unasked")),
      ...member("unpublished", exports("mine", "./gone.ts")),
      "lib/tsconfig.json": tsconfig({ customConditions: ["theirs"] }),
      "lib/index.ts": 'export { default } from "theirs";',
      "a.meta.ts": expecting(
        names.map((it) => `import ${it} from "${it === "theirs" ? "./lib" : it}";`).join(""),
        `[${names.join()}]`,
        ["source", "source", "source", "built", "built"],
      ),
    });
    for (const name of names) link(cwd, `node_modules/${name}`, join(cwd, name));
    await expectPass(cwd, [], { NODE_OPTIONS: "--conditions=given" });
  });
});

describe.concurrent("imports", () => {
  test("text, paths, styles and server-only", async () => {
    const imports = `import raw from "./data.json?raw"; import data from "./data.json"; import url from "./data.json?url";
      import icon from "./icon.svg"; import "./all.scss"; import styles, { card } from "./a.module.scss"; import "server-only";`;
    const cwd = project({
      "data.json": '{"a":1}\n',
      "icon.svg": "<svg/>",
      "all.scss": "@use 'absent';",
      "a.module.scss": ".card { &-big { background: url(/absent.png) } }",
    });
    const expected = ['{"a":1}\n', { a: 1 }, join(cwd, "data.json"), join(cwd, "icon.svg")];
    const actual = '[raw, data, url, icon, card, styles["card-big"]]';
    writeFiles(cwd, { "a.meta.ts": expecting(imports, actual, [...expected, "card", "card-big"]) });
    await expectPass(cwd);
  });

  test("./words.js means words.ts, as it does to TypeScript", async () => {
    const cwd = project({
      "tsconfig.json": tsconfig({ paths: { "@/*": ["./*"] } }),
      "words.ts": 'export const from = "source";',
      "words.js": 'export const from = "leftover";',
      "a.meta.ts": expecting(
        'import { from } from "./words.js"; import * as aliased from "@/words.js";',
        "[from, aliased.from]",
        ["source", "source"],
      ),
      "b.meta.js": `import "./words.js";${PASSING}`,
    });
    expect(await complaints(cwd)).toEqual({ b: expect.stringContaining("words.js is loaded") });
  });

  test("a name that is really missing fails the load, and no other does", async () => {
    const using = (clause: string, from: string) =>
      `import ${clause} from "${from}"; const later = () => missing;${PASSING}`;
    const cwd = project({
      "node_modules/cjs/index.js":
        'module.exports = Object.assign(() => {}, { ["there"]: undefined });',
      "node_modules/esm/package.json": '{ "type": "module" }',
      "node_modules/esm/index.js": "export const there = 1;",
      "barrel.ts": 'export { Type, there } from "esm";',
      "builtIn.meta.ts": using("{ EOLL as missing }", "node:os"),
      "cjs.meta.ts": using("{ missing }", "cjs"),
      "esm.meta.ts": using("{ missing }", "esm"),
      "default.meta.ts": using("missing", "esm"),
      "own.meta.ts": using("{ closeToo as missing }", "marble-meta"),
      "waits.meta.ts": `await 0; ${using("{ missing }", "esm")}`,
      "fine/a.meta.ts": `import { there, Type } from "cjs"; import * as all from "esm"; import * as barrel from "../barrel";
        const typed: Type = there;${testThat("all.missing === there && barrel.there === 1")}`,
    });
    const says = (text: string) => expect.stringContaining(text);
    expect(await complaints(cwd)).toEqual({
      builtIn: says('node:os has no export named "EOLL". Did you mean "EOL"?'),
      cjs: says('cjs has no export named "missing"'),
      esm: says('esm has no export named "missing"'),
      default: says('esm has no export named "default"'),
      own: says('marble-meta has no export named "closeToo"'),
      waits: says('esm has no export named "missing"'),
    });
  });

  test("sloppy CommonJS means what it does in Node, and modules stay strict", async () => {
    const file = expecting(
      'import old from "./old.js"; import { log } from "./log"; log.push("test");',
      "[old.facts, log, (await old.later()).log === log, (function () { return !this; })()]",
      [[true, 2, 8, 5, "old.js", true, "early", "MODULE_NOT_FOUND"], ["old", "test"], true, true],
    );
    await expectPass(
      project({
        "old.js": `#!/usr/bin/env node
          // require("./broken");
          exports.early = "early";
          require("./log").log.push("old");
          function aliases(a) { arguments[0] = 2; return a; }
          with ({ five: 5 }) var seen = five;
          try { require("./absent"); } catch (error) { var code = error.code; }
          Object.freeze([0])[0] = 1;
          exports.facts = [(function () { return this; })() === globalThis, aliases(1), 010, seen,
            require("path").basename(module.filename), Boolean(module.parent), require("./cycle.cjs"), code];
          exports.later = () => import("./log");`,
        "cycle.cjs": 'module.exports = require("./old").early;',
        "broken.js": "(",
        "log.ts": "export const log: string[] = [];",
        "a.meta.ts": file,
        "b.meta.ts": file,
      }),
    );
  });

  test("its stacks point at the source, also where it counts branches", async () => {
    const cwd = project({
      "old.js": '\nexports.fail = (n) => { if (n) n++; else throw new Error("no"); };',
      "a.meta.ts": `import { fail } from "./old.js";${testThat("fail(0)")}`,
    });
    for (const flag of ["--no-guided", "--guided"])
      expect((await marble(cwd, ["run", flag])).stdout).toContain("old.js:2:48");
  });

  test("each failure to load names the setting that would fix it", async () => {
    const cwd = project({
      "q.sql": "",
      "alias.meta.ts": 'import "~/q";',
      "loader.meta.ts": 'import "./q.sql";',
      "suffix.meta.ts": 'import "./q.sql?worker";',
      "define.meta.ts": "if (__DEV__);",
      "dom.meta.ts": "document.title;",
      "glob.meta.ts": 'import.meta.glob("./*");',
      "vite/vite.config.ts": "",
      "vite/a.meta.ts": 'import "virtual:routes";',
      "env/package.json": "{}",
      "env/.env": "",
      "env/a.meta.ts": 'throw new Error("no key");',
      "broken/tsconfig.json": "{ nonsense",
      "broken/a.meta.ts": PASSING,
      "baseless/tsconfig.json": '{ "extends": "./generated.json" }',
      "baseless/a.meta.ts": PASSING,
    });
    const expected = {
      alias: "esbuild.alias",
      loader: "esbuild.loader",
      suffix: '"?worker" means nothing',
      define: "esbuild.define",
      dom: "--import",
      glob: "--vite",
      "vite/a": "vite/vite.config.ts, add --vite",
      "env/a": "--env-file env/.env",
      "broken/a": "tsconfig.json is not a valid tsconfig",
      "baseless/a": 'extends "./generated.json", which is not there',
    };
    const said = await complaints(cwd);
    for (const [file, text] of Object.entries(expected)) expect(said[file]).toContain(text);
  });
});

describe.concurrent("variables", () => {
  test("import.meta.env has the VITE_ variables, and process.env does not", async () => {
    const actual = `[env.VITE_UNIT, env.VITE_URL, env.VITE_SET, env.KEY ?? null, process.env.VITE_UNIT ?? null,
      env.MODE, env.DEV, env.PROD, env.SSR, env.BASE_URL, env.LATE, { ...env }.VITE_UNIT]`;
    const expected = [
      "km",
      "a/b$",
      "shell",
      null,
      null,
      "test",
      true,
      false,
      true,
      "/",
      "late",
      "km",
    ];
    const cwd = project({
      ".env":
        "VITE_UNIT=miles\nKEY=secret\nHOST_NAME=a\nVITE_URL=${HOST_NAME}/${NONE:-b}\\$\nVITE_SET=file",
      ".env.test": "VITE_UNIT=km",
      ".env.production": "VITE_UNIT=feet",
      "a.meta.ts": expecting(
        'const { env } = import.meta; process.env.LATE = "late";',
        actual,
        expected,
      ),
    });
    await expectPass(cwd, [], { VITE_SET: "shell" });
  });

  test("--env-file is read as Node reads it, and is in the replay", async () => {
    const cwd = project({
      "one.env": 'A=1\nB=1 # comment\nC=1\nexport D="two\nlines"',
      "two.env": "B=2",
      "a.meta.ts": `const { A, B, C, D } = process.env;${testThat("console.log([A, B, C, D].join()) ?? false")}`,
    });
    const flags = ["--env-file", "one.env", "--env-file", "two.env"];
    const { stdout } = await marble(cwd, ["run", ...flags, "--jobs", "2"], { C: "shell" });
    expect(stdout).toContain("1,2,shell,two\nlines");
    expect(stdout).toContain(flags.join(" "));
  });
});

describe.concurrent("settings", () => {
  test("a config file gives settings, and all of esbuild's", async () => {
    const imports = `import { one } from "@/one"; import { EOL } from "node:os"; import sql from "../q.sql";
      import made from "../a.made"; import picked from "#picked";`;
    const expected = [1, "mine", true, "select", "a.made", "picked", "x"];
    const cwd = project({
      "package.json": json({ imports: { "#picked": { mine: "./src/one.ts" } } }),
      "plugin.ts": `export const plugin = { name: "made", setup(build) {
        build.onLoad({ filter: /\\.made$/ }, () => ({ contents: "export default import.meta.url.slice(-6)" })); } };`,
      "marble.config.ts": `import { plugin } from "./plugin"; ${config(`{ envFile: "x.env", jobs: await 2, esbuild: {
        alias: { "@": "./src", "node:os": "./src/one.ts" }, define: { __DEV__: "true" },
        loader: { ".sql": "text" }, conditions: ["mine"], plugins: [plugin] } }`)}`,
      "x.env": "X=x",
      "q.sql": "select",
      "a.made": "",
      "src/one.ts": 'export const one = 1, EOL = "mine"; export default "picked";',
      "src/a.meta.ts": expecting(
        imports,
        "[one, EOL, __DEV__, sql, made, picked, process.env.X]",
        expected,
      ),
    });
    await expectPass(join(cwd, "src"));
  });

  test.for<[string, Record<string, string>]>([
    ['Both marble.config.js and "marble" in package.json', { "package.json": '{ "marble": {} }' }],
    ['"run" is not a setting. Did you mean "runs"?', { "marble.config.js": config("{ run: 1 }") }],
    ['"esbuild.minify" is not', { "marble.config.js": config("{ esbuild: { minify: true } }") }],
    ["define must be", { "marble.config.js": config("{ esbuild: { define: { A: true } } }") }],
    ["export default", { "marble.config.js": "export const runs = 1;" }],
    ["Error: no\n  at marble.config.js:1:7", { "marble.config.js": 'throw new Error("no");' }],
    ["Cannot read the env file x.env", { "marble.config.js": config('{ envFile: "x.env" }') }],
    ["The project has no Vite", { "marble.config.js": config("{ vite: true }") }],
  ])("bad settings are refused: %s", async ([text, files]) => {
    const cwd = project({ "marble.config.js": config("{}"), "a.meta.ts": PASSING, ...files });
    const { code, stderr } = await marble(cwd, ["run"]);
    expect(stderr).toContain(text);
    expect(code).toBe(2);
  });

  test("a file has the settings of its own package, or else those of the workspace", async () => {
    const idle = PASSING.replace("this.value++;", "");
    const own = {
      strict: true,
      import: "./set-up.ts",
      include: "**/*.check.ts",
      exclude: "old/**",
    };
    const cwd = project({
      "package.json": json({ workspaces: ["*"] }),
      "marble.config.mjs": config('{ esbuild: { define: { __DEV__: "true" } } }'),
      "own/package.json": json({ marble: own }),
      "own/set-up.ts": "globalThis.isSetUp = true;",
      "own/a.check.ts": `isSetUp;${idle}`,
      "own/old/a.check.ts": "(",
      "own/b.meta.ts": "(",
      "bare/package.json": "{}",
      "bare/a.meta.ts": `__DEV__;${idle}`,
    });
    const statuses = async (folder: string) =>
      (await marbleWithReport(join(cwd, folder), ["run"])).report.tests.map((it) => it.status);
    expect(await statuses(".")).toEqual(["passed", "failed"]);
    expect([await statuses("bare"), await statuses("own")]).toEqual([["passed"], ["failed"]]);
  });

  test("watch follows the config file, what it imports, and env files", async () => {
    const cwd = project({
      "word.ts": `export default '"one"';`,
      "marble.config.ts": `import WORD from "./word"; ${config('{ envFile: ".env", esbuild: { define: { WORD } } }')}`,
      ".env": "MORE=a",
      "a.meta.ts": `console.log(WORD + process.env.MORE);${PASSING}`,
    });
    const { child, sees, done } = startMarble(cwd, ["watch"]);
    try {
      await sees(/onea[^]*Waiting/);
      writeFiles(cwd, { "word.ts": `export default '"two"';` });
      await sees(/twoa[^]*Waiting/);
      writeFiles(cwd, { ".env": "MORE=b" });
      await sees(/twob[^]*Waiting/);
    } finally {
      child.stdin.write("q");
    }
    expect((await done).code).toBe(0);
  });

  test("watch does not miss an env file that is saved while it bundles", async () => {
    const save = `if (fs.existsSync("go")) fs.rmSync("go"), fs.writeFileSync(".env", "MORE=new");`;
    const plugin = `{ name: "save", setup: (build) => build.onStart(() => { ${save} }) }`;
    const cwd = project({
      "marble.config.ts": `import fs from "node:fs"; ${config(`{ envFile: ".env", esbuild: { plugins: [${plugin}] } }`)}`,
      ".env": "MORE=old",
      "a.meta.ts": `console.log("got " + process.env.MORE);${PASSING}`,
    });
    const { child, sees, done } = startMarble(cwd, ["watch"]);
    try {
      await sees(/got old[^]*Waiting/);
      writeFiles(cwd, { go: "" });
      await sees(/got new[^]*Waiting/);
    } finally {
      child.stdin.write("q");
    }
    expect((await done).code).toBe(0);
  });
});
