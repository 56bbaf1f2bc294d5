import { expect, test, vi } from "vitest";
import { equal, run } from "../src/index.js";
import { linkPackages, project, start } from "./helpers/cli.js";

const sum = (check: (baseline: number, output: number) => boolean = equal) => ({
  name: "sum",
  value: [1, 2],
  transformReverse() {
    this.value.reverse();
  },
  transformZero() {
    this.value.push(0);
  },
  execute() {
    return this.value.reduce((total, item) => total + item);
  },
  check,
});

test("resolves with the counts, and leaves the test as it was", async () => {
  const subject = sum();
  expect(await run(subject)).toEqual({
    inputs: 1,
    cases: 3,
    discarded: 0,
    warnings: [],
    skipped: false,
  });
  expect(await run(subject, { combinations: false })).toMatchObject({ cases: 2 });
  expect(subject.value).toEqual([1, 2]);
});

test("rejects with the command's text", async () => {
  await expect(run(sum(() => false))).rejects.toThrow(
    /^Test "sum"\.\.\. Test case failed with transformation\(s\):\n {2}>> transformReverse\n[^]*Replay: run\(test, \{"transforms":\["transformReverse"\]\}\)/,
  );
});

test.for([
  [{}, {}, "not one test"],
  [{ ...sum(), befor() {} }, {}, '"before"'],
  [sum(), { timeot: 1 }, '"timeout"'],
  [{ ...sum(), execute: () => new Promise(() => {}) }, { timeout: 50 }, "timed out"],
  [
    {
      ...sum(),
      execute() {
        for (;;);
      },
    },
    { timeout: 50 },
    "timed out",
  ],
  [{ ...sum(), transformNothing() {} }, { strict: true }, "never changed"],
] as const)("rejects a test that cannot be trusted (%#)", async ([subject, settings, message]) => {
  await expect(run(subject, settings as object)).rejects.toThrow(message);
});

test("works under fake timers", async ({ onTestFinished }) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const hangs = { ...sum(), value: [new Date()], execute: () => new Promise(() => {}) };
  await expect(run(hangs, { timeout: 50 })).rejects.toThrow("timed out");
});

test("fails a node:test file that ignores its result", async () => {
  const cwd = project({
    "a.test.cjs": `require("node:test")("ignored", () => {
      require("marble-meta").run({ value: 0, transformUp() { this.value++; }, execute() {}, check: () => false });
    });`,
  });
  linkPackages(cwd, ["marble-meta"]);
  const { code, stdout } = await start(cwd, process.execPath, ["--test"]).done;
  expect([code, stdout.includes("transformUp")]).toEqual([1, true]);
});
