import { describe, expect, test } from "vitest";
import { marble, marbleWithReport, project } from "./helpers/cli.js";
import { testThat, verdicts } from "./helpers/sources.js";

const PACKAGES = {
  "node_modules/cjs/index.js": "exports.state = { uses: 0 };",
  "node_modules/esm/package.json": '{ "type": "module" }',
  "node_modules/esm/index.js": "export const state = { uses: 0 };",
};

/** Three files that each make the change, and pass only if they find it made once. */
const thrice = (change: string, isOnce: string) =>
  Object.fromEntries(["a", "b", "c"].map((it) => [`${it}.meta.ts`, change + testThat(isOnce, it)]));

const COUNTED = {
  "a CommonJS package": ['import { state } from "cjs";', "state.uses"],
  "an ES module package": ['import { state } from "esm";', "state.uses"],
  "a global": ["", "globalThis.uses"],
  "a registered symbol": ["", 'globalThis[Symbol.for("uses")]'],
  "a prototype": ["", "Array.prototype.uses"],
  "a built-in module": ['import fs from "node:fs";', "fs.uses"],
  "its promises": ['import fs from "node:fs";', "fs.promises.uses"],
  process: ["", "process.uses"],
  "its output": ["", "process.stdout.uses"],
  "a global that loads late": ["", "crypto.uses"],
  "its class": ["", "Object.getPrototypeOf(crypto).uses"],
  "a class in a namespace": ["", "Intl.DateTimeFormat.prototype.uses"],

  "the global agent": ['import http from "node:http";', "http.globalAgent.uses"],
};

describe.concurrent("no file sees what another did to", () => {
  test.for(Object.entries(COUNTED))("%s", async ([, [head, place]]) => {
    const count = `${place} = (${place} ?? 0) + 1;`;
    const change = `${head} ${count} export function beforeAll() { ${count} }`;
    const cwd = project({ ...PACKAGES, ...thrice(change, `${place} === 2`) });
    const { code, stdout } = await marble(cwd, ["run"]);
    expect([code, verdicts(stdout)]).toEqual([0, ['"a"... OK', '"b"... OK', '"c"... OK']]);
  });

  test.for([
    ['process.on("ping", () => {});', 'process.listenerCount("ping") === 1'],
    [
      'import u from "node:util"; u.inspect.defaultOptions.depth++;',
      "u.inspect.defaultOptions.depth === 3",
    ],
    ['import E from "node:events"; E.defaultMaxListeners++;', "E.defaultMaxListeners === 11"],
  ])("%s", async ([change, isOnce]) => {
    expect((await marble(project(thrice(change!, isOnce!)), ["run"])).code).toBe(0);
  });

  test("a built-in, only while its tests ran, with jobs too", async () => {
    const change = "export function beforeAll() { JSON.uses = (JSON.uses ?? 0) + 1; }";
    const cwd = project(thrice(change, "JSON.uses === 1"));
    expect((await marble(cwd, ["run"])).code).toBe(0);
    expect((await marble(cwd, ["run", "--jobs", "2"])).code).toBe(0);
  });

  test("what cannot be undone, in a list too", async () => {
    const change = 'Object.defineProperty(Array.prototype, "last", { value() {} });';
    const cwd = project(thrice(change, "true"));
    expect((await marble(cwd, ["run"])).code).toBe(0);
    expect((await marble(cwd, ["list"])).code).toBe(0);
  });
});

test.concurrent.for(["run", "list"])("%s loads plain files in its own process", async (command) => {
  const says = 'console.error("parent", process.ppid);';
  const { stderr } = await marble(project(thrice(says, "true")), [command]);
  expect(stderr.match(/parent \d+/g)).toEqual(Array(3).fill(`parent ${process.pid}`));
});

describe.concurrent("a file is listed as it would be alone, after one that used", () => {
  const named = (head: string, name: string) =>
    `${head}\nexport const t = { name: ${name}, value: 1, transformUp() { this.value++; }, execute: () => 0, check: () => true };`;
  test.for([
    ["a CommonJS package", 'import { state } from "cjs";', "++state.uses"],
    ["an ES module", 'import { state } from "esm";', "++state.uses"],
    ["a late import", 'const { state } = await import("esm");', "++state.uses"],
    ["a package that sets a variable", 'import "env";', "process.env.USES"],
    ["a global", 'import "cjs";', "(globalThis.uses = (globalThis.uses ?? 0) + 1)"],
  ])("%s", async ([, head, uses]) => {
    const files = ["a", "b", "c"].map((it) => [`${it}.meta.ts`, named(head!, `"n" + ${uses}`)]);
    const env = { "node_modules/env/index.js": "process.env.USES = +(process.env.USES ?? 0) + 1" };
    const cwd = project({ ...PACKAGES, ...env, ...Object.fromEntries(files) });
    expect(verdicts((await marble(cwd, ["run"])).stdout)).toEqual(Array(3).fill('"n1"... OK'));
  });
});

test("files that leave no trace are listed in one process, and each runs in another", async () => {
  const head = 'import "cjs"; console.log(process.pid);';
  const cwd = project({ ...PACKAGES, ...thrice(head, "(console.log(process.pid), true)") });
  const pids = (await marble(cwd, ["run"])).stdout.match(/^\d+$/gm)!;
  expect([new Set(pids.slice(0, 3)).size, new Set(pids).size]).toEqual([1, 4]);
});

test("--no-isolate shares packages", async () => {
  const change = 'import { state } from "cjs"; state.uses++;';
  const cwd = project({ ...PACKAGES, ...thrice(change, "state.uses === 3") });
  expect((await marble(cwd, ["run", "--no-isolate"])).code).toBe(0);
});

test("files that change nothing stay in one process, and load once", async () => {
  const uses = `import "node:fs"; import "node:util"; import "node:http"; import "marble-meta";
    new TextEncoder(); structuredClone(1); crypto.randomUUID(); performance.now();`;
  const cwd = project(thrice(uses, "(console.log(process.pid), true)"));
  const { stdout } = await marble(cwd, ["run"]);
  expect(stdout.match(/^\d+$/gm)).toHaveLength(3);
  expect(new Set(stdout.match(/^\d+$/gm)).size).toBe(1);
});

test("an isolated file prints what it loads once, and its late fault is its own", async () => {
  const late = '(setTimeout(() => { throw new Error("late"); }, 100), true)';
  const head = 'import "cjs"; console.log("loaded");';
  const files = { "a.meta.ts": head + testThat(late, "a"), "b.meta.ts": head + testThat("true") };
  const { tests, stdout } = await marbleWithReport(project({ ...PACKAGES, ...files }), ["run"]);
  expect([tests.a!.status, tests.probe!.status]).toEqual(["failed", "passed"]);
  expect(stdout.match(/^loaded$/gm)).toHaveLength(2);
});
