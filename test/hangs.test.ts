import { expect, test } from "vitest";
import { linkPackages, marble, project, start, startMarble } from "./helpers/cli.js";

const looping = (execute: string, settings: string) => `export const loop = {
  value: 3,
  transformNegate() { this.value = -this.value; },
  async execute() { ${execute} while (this.value < 0); return 0; },
  check: (a, b) => a === b,
  marble: { ${settings} },
};`;

test.concurrent("a loop in the first case in flight times out", async () => {
  const cwd = project({ "a.meta.ts": looping("", "concurrency: 2, timeout: 500") });
  const { code, stdout } = await marble(cwd, ["run"]);
  expect(stdout).toMatch(/>> transformNegate[^]*timed out after 500 ms/);
  expect(code).toBe(1);
});

test.concurrent.for(["", "await 0;"])(
  "SIGTERM ends a loop long before its time-out %s",
  async (wait) => {
    // The line comes once the run is old enough to hear SIGTERM on another thread.
    const announce = `if (this.value < 0) { const end = Date.now() + 3000; ${wait} while (Date.now() < end); require("fs").writeSync(1, "looping"); }`;
    const cwd = project({ "a.meta.ts": looping(announce, "timeout: 600000") });
    const { child, sees, done } = startMarble(cwd, ["run"]);
    await sees(/looping/);
    child.kill("SIGTERM");
    const { code, stdout } = await done;
    expect(stdout).toContain("cut short by a termination signal");
    expect(code).toBe(143);
  },
);

test.concurrent("run() times out a late loop, takes turns on one object, and keeps classes apart", async () => {
  const cwd = project({
    "main.mjs": `import { isDeepStrictEqual } from "node:util";
      import { run } from "marble-meta";
      const outcome = (test, settings) => run(test, settings).then(() => "passed", (error) => error.message);
      const base = { transformUp() { this.value += 0.5; }, check: (a, b) => a === b };
      const late = { ...base, values: Array(700).keys(), async execute() { while (this.value > 650); return 0; } };
      const slow = { ...base, values: [1, 2, 3], async execute() { await new Promise(setImmediate); return Math.floor(this.value); } };
      class Other {}
      const classes = { ...base, value: 0, execute() { return this.value ? new Other() : {}; }, check: isDeepStrictEqual };
      const first = outcome(slow);
      await new Promise(setImmediate);
      console.log(JSON.stringify([...(await Promise.all([first, outcome(slow)])), await outcome(late, { timeout: 1000 }), await outcome(classes)]));`,
  });
  linkPackages(cwd, ["marble-meta"]);
  expect(JSON.parse((await start(cwd, process.execPath, ["main.mjs"]).done).stdout)).toEqual([
    "passed",
    "passed",
    expect.stringContaining("timed out"),
    expect.stringContaining("The relation broke"),
  ]);
});

test.concurrent("many transforms are planned around one pair, and refused around many", async () => {
  const cwd = project({
    "a.meta.ts": `const names = Array.from({ length: 2000 }, (_, at) => "transform" + at);
      const base = { value: 0, ...Object.fromEntries(names.map((name) => [name, () => {}])), execute: () => 0, check: () => true };
      export const pair = { ...base, marble: { exclusive: [names.slice(0, 2)] } };
      export const many = { ...base, marble: { exclusive: [names.slice(0, 300)] } };`,
  });
  const { stdout } = await marble(cwd, ["list"]);
  expect(stdout).toMatch(/"pair": 2,001,\d{3} cases/);
  expect(stdout).toMatch(/"many": FAIL \(too many transforms\)/);
});

test.concurrent.for(["21.7.3", "22.2.0", "18.20.0"])(
  "Node %s is refused in one line",
  async (version) => {
    const cwd = project({
      "old.cjs": `Object.defineProperty(process.versions, "node", { value: "${version}" });`,
    });
    const { code, stderr } = await marble(cwd, ["run"], { NODE_OPTIONS: "--require ./old.cjs" });
    expect(stderr).toMatch(/^marble: This is Node [\d.]+\. Marble needs .*22\.3 or later\.\n$/);
    expect(code).toBe(2);
  },
);
