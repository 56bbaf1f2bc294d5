import { describe, expect, test } from "vitest";
import { fixture, marble, marbleWithReport, project } from "./helpers/cli.js";
import { PASSING, testThat, verdicts } from "./helpers/sources.js";

const BOTH = ["transformA", "transformB"];

describe.concurrent.for(["1", "2"])("with --jobs %s", (jobs) => {
  test("each fault fails its test and combination, and the run goes on", async () => {
    const args = ["run", "faults.meta.ts", "--jobs", jobs];
    const { code, stdout, stderr, tests } = await marbleWithReport(fixture("faults"), args);
    const kinds = {
      exits: "crash",
      exitsAndCatches: "crash",
      exitsInTimer: "crash",
      neverSettles: "timeout",
      loops: "timeout",
      backtracks: "timeout",
      endsLate: "timeout",
      floats: "crash",
      floatsAfterIo: "crash",
      throwsInTimer: "crash",
      throwsUndefined: "threw",
      overflows: "threw",
      unprintable: "relation",
      replacesEverything: "timeout",
      resetsExitCode: "threw",
    };
    for (const [name, kind] of Object.entries(kinds)) {
      expect(tests[name].failures, name).toMatchObject([{ kind, transforms: BOTH }]);
    }
    expect(tests.last.status).toBe("passed");
    expect(stdout).toContain("the last test has its console and timers");
    expect(stdout).not.toMatch(/cli\.cjs|job\.cjs|marble-chunk|node:internal/);
    expect([code, stderr]).toEqual([1, ""]);
  });

  test.for([
    ["process.exit(0);", "process.exit(0)"],
    ["try { process.exit(0); } catch {}", "process.exit(0)"],
    ["await new Promise(() => {});", "timed out"],
    ["for (;;);", "timed out"],
    ['Promise.reject(new Error("floating"));', "floating"],
    ['setTimeout(() => { throw new Error("uncaught"); });', "uncaught"],
    ["throw undefined;", "undefined"],
  ])("%s at import time fails that file alone", async ([fault, message]) => {
    const cwd = project({ "a.meta.ts": fault + PASSING, "b.meta.ts": PASSING });
    const { code, stdout } = await marble(cwd, ["run", "--timeout", "1000", "--jobs", jobs]);
    expect(verdicts(stdout)).toEqual([
      '"a.meta.ts"... FAIL (the file does not load)',
      '"probe"... OK',
    ]);
    expect(stdout).toContain(message);
    expect(code).toBe(2);
  });

  test("an endless loop after an await at import time exits with 2", async () => {
    const cwd = project({ "a.meta.ts": `await 0; for (;;);${PASSING}` });
    const { code, stdout } = await marble(cwd, ["run", "--timeout", "300", "--jobs", jobs]);
    expect([code, verdicts(stdout)]).toEqual([2, ['"a.meta.ts"... FAIL (the file does not load)']]);
  });

  test("--detect-leaks fails what is left open, and shows where it was made", async () => {
    const { code, tests } = await marbleWithReport(fixture("leaks"), [
      "run",
      "--detect-leaks",
      "--jobs",
      jobs,
    ]);
    const leaks = { timer: "setInterval", socket: "connect(", server: "listen(", child: "spawn(" };
    for (const [name, call] of Object.entries(leaks)) {
      expect(tests[name].failures, name).toMatchObject([{ kind: "leak", transforms: BOTH }]);
      const { at, lines } = tests[name].failures[0].error!.code!;
      expect(lines.find(({ line }) => line === at.line)!.text).toContain(call);
    }
    expect([code, tests.tidy.status]).toEqual([1, "passed"]);
  });

  test("without it, open handles neither fail the run nor keep it alive", async () => {
    expect((await marble(fixture("leaks"), ["run", "--jobs", jobs])).code).toBe(0);
  });
});

describe.concurrent("in one process", () => {
  test("a fault that comes after its test has ended is still that test's", async () => {
    const { code, stdout, tests } = await marbleWithReport(fixture("faults"), [
      "run",
      "late.meta.ts",
    ]);
    expect(tests.culprit.failures).toMatchObject([{ kind: "crash", transforms: BOTH }]);
    expect([tests.bystander.status, tests.afterTheEnd.status, code]).toEqual([
      "passed",
      "failed",
      1,
    ]);
    expect(stdout).toMatch(/^Late failure in test "culprit"/m);
  });

  test.for(["afterAwait", "starves"])("the watchdog names %s and ends the run", async (name) => {
    const args = ["run", "loop.meta.ts", "--timeout", "300", "--filter", name, "--filter", "last"];
    const { code, stderr, report } = await marbleWithReport(fixture("stuck"), args);
    expect(report.tests).toMatchObject([
      { name, failures: [{ kind: "timeout", transforms: BOTH }] },
    ]);
    expect([code, stderr, report.cutShort]).toEqual([1, "", { reason: "stuck", notRun: 1 }]);
  });

  test("a call that blocks outside JavaScript is named, and the process killed", async () => {
    const wait =
      'execFileSync(process.execPath, ["-e", "setInterval(() => process.stdout.write(`.`), 50)"])';
    const cwd = project({
      "a.meta.ts": `import { execFileSync } from "node:child_process";${testThat(wait)}`,
    });
    const { code, stderr } = await marble(cwd, ["run", "--timeout", "300"]);
    expect(stderr).toContain('test "probe" of a.meta.ts is blocked');
    expect(code).not.toBe(0);
  });

  test("an export named then is an export like any other", async () => {
    const cwd = project({ "a.meta.ts": `export function then() {}${testThat("false")}` });
    const { code, stdout } = await marble(cwd, ["run"]);
    expect([code, verdicts(stdout).length]).toEqual([1, 1]);
  });

  test("signal fires on a time-out, and after still runs", async () => {
    const cwd = project({
      "a.meta.ts": `${PASSING}Object.assign(probe, {
        execute: ({ signal }) => new Promise(() => signal.addEventListener("abort", () => console.log("aborted"))),
        after: (phase) => console.log("after", phase),
      });`,
    });
    const { code, stdout } = await marble(cwd, ["run", "--timeout", "300"]);
    expect([code, stdout.includes("aborted\nafter test\n")]).toEqual([1, true]);
  });

  test("a value nested 100,000 deep works, and fails readably", async () => {
    const deep = "let value = {}; for (let depth = 0; depth < 1e5; depth++) value = { value };";
    const cwd = project({
      "a.meta.ts": `import { equal } from "marble-meta"; ${deep}
        const base = { value, transformMark() { this.value.mark = 1; }, check: equal };
        export const passes = { ...base, execute() { return this.value.value; } };
        export const fails = { ...base, execute() { return this.value; } };`,
    });
    const { tests, stdout } = await marbleWithReport(cwd, ["run", "--timeout", "100000"]);
    expect([tests.passes.status, tests.fails.failures[0].kind]).toEqual(["passed", "relation"]);
    expect(stdout.length).toBeLessThan(10_000);
  });

  test("endless values are refused", async () => {
    const endless = "(function* () { for (;;) yield 1; })()";
    const cwd = project({
      "a.meta.ts": `${PASSING}Object.assign(probe, { value: undefined, values: ${endless}, check: () => true });`,
    });
    const { code, stdout } = await marble(cwd, ["run"]);
    expect([code, verdicts(stdout)]).toEqual([2, ['"probe"... FAIL (endless values)']]);
  });
});
