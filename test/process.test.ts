import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import {
  BIN,
  fixture,
  marble,
  marbleWithReport,
  project,
  start,
  startMarble,
} from "./helpers/cli.js";
import { isRunning, PASSING, testThat, verdicts } from "./helpers/sources.js";

const PATIENT = { timeout: 60_000 };

const inShell = (cwd: string, script: string) =>
  start(cwd, "bash", [
    "-c",
    `marble() { "$0" "${BIN}" "$@"; }; set -o pipefail; ${script}`,
    process.execPath,
  ]).done;

describe.concurrent("output", () => {
  test.for(["1", "2"])(
    "a slow pipe gets all of it, and no line is broken (%s jobs)",
    async (jobs) => {
      const script = `marble run noisy.meta.ts --jobs ${jobs} 2>&1 | (sleep 1; cat)`;
      const { code, stdout } = await inShell(fixture("process"), script);
      expect(verdicts(stdout)).toEqual([
        '"halfLine"... OK',
        '"toStderr"... OK',
        '"flood"... OK',
        String.raw`"red\u001b[31m\nTest [9/9]"... Test case failed with transformation(s):`,
      ]);
      expect(stdout.match(/^line \d+ x{40}$/gm)).toHaveLength(20_000);
      expect(stdout.match(/^(loading|no line feed|complaint)$/gm)).toHaveLength(3);
      expect(stdout).not.toMatch(/(?!\n)\p{Cc}/u);
      expect([code, stdout.endsWith("3 passed; 0 skipped; 1 failed.\n")]).toEqual([1, true]);
    },
  );

  test("on GitHub, an error's text is no workflow command", async () => {
    const cwd = project({
      "a.meta.ts": testThat('Promise.reject(new Error("x\\n::error::y ##[error]z"))'),
    });
    const { stdout } = await marble(cwd, ["run"], { GITHUB_ACTIONS: "true" });
    expect(stdout).toContain(String.raw`:\:error::y ##\[error]z`);
  });

  test("| head is quiet, and keeps the exit code", async () => {
    const { code, stdout, stderr } = await inShell(
      fixture("process"),
      "marble run noisy.meta.ts --filter flood --filter red | head -1",
    );
    expect([code, stdout, stderr]).toEqual([1, "loading\n", ""]);
  });

  test.skipIf(process.platform !== "linux")("a full disk is no green run", async () => {
    const cwd = project({ "a.meta.ts": PASSING });
    expect((await inShell(cwd, "marble run >/dev/full")).code).toBe(2);
    const { code, stderr } = await marble(cwd, ["run", "--reporter", "json=/dev/full"]);
    expect([code, stderr.includes("ENOSPC")]).toEqual([2, true]);
  });

  test.for([
    [{}, [], false],
    [{ CI: "true" }, [], false],
    [{ FORCE_COLOR: "1" }, [], true],
    [{ FORCE_COLOR: "0" }, [], false],
    [{ FORCE_COLOR: "1", NO_COLOR: "1" }, [], false],
    [{ FORCE_COLOR: "1" }, ["--no-color"], false],
  ] as const)("with %j %j, colour is %s", async ([variables, args, hasColour]) => {
    const { stdout } = await marble(
      fixture("basics"),
      ["run", "forms.meta.ts", ...args],
      variables,
    );
    expect(stdout.includes("\x1b[")).toBe(hasColour);
  });
});

describe.concurrent.for(["1", "2"])("with --jobs %s", (jobs) => {
  async function interrupt(name: string, signal: NodeJS.Signals) {
    const scratch = project();
    const args = ["run", "long.meta.ts", "--filter", "finished", "--filter", name, "--jobs", jobs];
    const run = startMarble(fixture("process"), args, {
      BUSY_FILE: join(scratch, "busy"),
      TMPDIR: scratch,
    });
    const pid = await vi.waitFor(
      () => Number(/\d+/.exec(readFileSync(join(scratch, "busy"), "utf8"))![0]),
      PATIENT,
    );
    // As under npx, which passes on what the terminal has sent to both.
    run.child.kill(signal);
    setTimeout(() => run.child.kill(signal), 1);
    const result = await run.done;
    await vi.waitFor(() => expect(isRunning(pid)).toBe(false), PATIENT);
    expect(readdirSync(scratch)).toEqual(["busy"]);
    return result;
  }

  test.for([
    ["manyCases", "SIGINT", 130],
    ["manyCases", "SIGTERM", 143],
    ["oneLongCase", "SIGINT", 130],
  ] as const)("%s ends on %s with what finished, and %i", async ([name, signal, expected]) => {
    const { code, stdout, stderr } = await interrupt(name, signal);
    expect(verdicts(stdout)).toEqual(['"finished"... OK', `"${name}"... INTERRUPTED`]);
    expect(stdout).toMatch(/cut short.*1 test did not run.\n1 passed; 0 skipped; 0 failed.\n$/);
    expect(stdout.includes("afterAll ran")).toBe(name === "manyCases" || jobs === "1");
    expect([code, stderr]).toEqual([expected, ""]);
  });

  test("no job outlives a run that is killed", async () => {
    expect((await interrupt("oneLongCase", "SIGKILL")).code).toBe(null);
  });
});

describe.concurrent("jobs", () => {
  test.for(["basics", "malformed"])("give the output of one process on %s", async (name) => {
    const [one, three] = await Promise.all(
      ["1", "3"].map((jobs) => marble(fixture(name), ["run", "--verbose", "--jobs", jobs])),
    );
    expect(three).toEqual(one);
  });

  test("give the results of one process under --bail", async () => {
    const slow = "new Promise((resolve) => setTimeout(resolve, 300, false))";
    const cwd = project({
      "a.meta.ts": testThat(slow, "slow") + testThat("false", "quick") + PASSING,
    });
    const { code, report } = await marbleWithReport(cwd, ["run", "--bail", "--jobs", "2"]);
    expect([code, report.tests.map(({ name }) => name), report.cutShort?.notRun]).toEqual([
      1,
      ["slow"],
      2,
    ]);
  });

  test("one that hangs, is killed or runs out of memory fails only its test", async () => {
    const args = ["run", "--jobs", "2"];
    const [deaths, loops] = await Promise.all([
      marbleWithReport(fixture("stuck"), [...args, "deaths.meta.ts", "--timeout", "100000"], {
        NODE_OPTIONS: "--max-old-space-size=64",
      }),
      marbleWithReport(fixture("stuck"), [...args, "loop.meta.ts", "--timeout", "300"]),
    ]);
    expect(verdicts(deaths.stdout)).toEqual([
      '"killed"... FAIL (its process was killed by SIGKILL)',
      '"between"... OK',
      '"greedy"... FAIL (its process ran out of memory)',
      '"last"... OK',
    ]);
    expect(loops.report.tests.map(({ failures }) => failures[0]?.transforms.length)).toEqual([
      undefined,
      2,
      2,
      undefined,
    ]);
    expect([deaths.code, loops.code, loops.report.cutShort]).toEqual([1, 1, null]);
  });

  test("take what their tests started with them", async () => {
    const child = 'spawn(process.execPath, ["-e", "setTimeout(() => {}, 200000)"])';
    const cwd = project({
      "a.meta.ts": `import { spawn } from "node:child_process";${testThat(`!console.log("pid", ${child}.pid)`)}`,
    });
    const { stdout } = await marble(cwd, ["run", "--jobs", "2"]);
    await vi.waitFor(
      () => expect(isRunning(Number(/pid (\d+)/.exec(stdout)![1]))).toBe(false),
      PATIENT,
    );
  });
});
