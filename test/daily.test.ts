import { readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { fixture, marble, project, startMarble, writeFiles } from "./helpers/cli.js";
import { FAILING, PASSING, testThat, verdicts } from "./helpers/sources.js";

describe.concurrent("init", () => {
  test("writes a test that passes, strictly and under audit, and never overwrites", async () => {
    const cwd = project();
    expect((await marble(cwd, ["init"])).code).toBe(0);
    expect((await marble(cwd, ["run", "--strict"])).code).toBe(0);
    expect((await marble(cwd, ["audit"])).code).toBe(0);
    writeFiles(cwd, { "example.meta.ts": "mine" });
    expect(await marble(cwd, ["init"])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("exists already"),
    });
    expect(readFileSync(join(cwd, "example.meta.ts"), "utf8")).toBe("mine");
  });

  test("writes a test that finds the bug which its comment suggests", async () => {
    const cwd = project();
    await marble(cwd, ["init", "src/first.meta.ts"]);
    const text = readFileSync(join(cwd, "src/first.meta.ts"), "utf8");
    writeFiles(cwd, { "src/first.meta.ts": text.replace(String.raw`split(/\s+/)`, 'split(" ")') });
    expect((await marble(cwd, ["run"])).stdout).toContain(">> transformTabs\n\n");
  });
});

describe.concurrent("list", () => {
  test("shows the plan, and runs nothing", async () => {
    expect(await marble(fixture("basics"), ["list", "hooks.meta.ts", "--max-size", "2"])).toEqual({
      code: 0,
      stdout: `hooks.meta.ts:4 "hooked": 6 cases (1 input, 6 combinations)\n  transformA\n  transformB\n  transformC\n\n1 test; 6 cases.\n`,
      stderr: "",
    });
  });

  test("exits with 2 on a malformed test", async () => {
    const { code, stdout } = await marble(fixture("malformed"), ["list"]);
    expect([code, stdout.includes('"noCheck": FAIL (no check)')]).toEqual([2, true]);
  });
});

test("watch reruns what a change reaches, and survives whatever is saved", async ({
  onTestFinished,
}) => {
  const cwd = project({
    "lib.ts": "export const isRight = true;",
    "a.meta.ts": `import { isRight } from "./lib";${testThat("isRight", "a")}`,
    "b.meta.ts": testThat("true", "b"),
  });
  const watch = startMarble(cwd, ["watch", "--timeout", "600000"]);
  onTestFinished(() => void watch.child.kill());
  /** What is printed after a change, up to the point where Marble waits again. */
  async function after(change: () => unknown, end = /Waiting for changes.*\n$/) {
    watch.seen.stdout = "";
    change();
    await vi.waitFor(() => expect(watch.seen.stdout).toMatch(end), { timeout: 60_000 });
    return watch.seen.stdout;
  }
  const save = (file: string, text: string) => () => {
    writeFiles(cwd, { [`${file}~`]: text });
    renameSync(join(cwd, `${file}~`), join(cwd, file));
  };

  expect(verdicts(await after(() => {}))).toEqual(['"a"... OK', '"b"... OK']);
  expect(verdicts(await after(save("lib.ts", "export const isRight = false;")))).toEqual([
    expect.stringMatching(/^"a".*failed/),
  ]);
  const other = await after(save("b.meta.ts", `${testThat("true", "b")}// comment`));
  expect([verdicts(other), other.includes("Failing: a.meta.ts")]).toEqual([['"b"... OK'], true]);
  expect(await after(save("lib.ts", "export const = ;"))).toContain("at lib.ts:1:14");
  expect(verdicts(await after(save("lib.ts", "export const isRight = true;")))).toEqual([
    '"a"... OK',
  ]);

  await after(
    save("new/deep/c.meta.ts", testThat("(() => { for (;;); })()", "c")),
    /test "c"... $/,
  );
  expect(verdicts(await after(save("new/deep/c.meta.ts", PASSING)))).toEqual(['"probe"... OK']);
  await after(save("new/deep/c.meta.ts", FAILING));
  expect(await after(() => rmSync(join(cwd, "new"), { recursive: true }))).not.toContain("Failing");

  expect(verdicts(await after(() => watch.child.stdin.write("\n")))).toEqual([
    '"a"... OK',
    '"b"... OK',
  ]);
  watch.child.stdin.write("q");
  expect(await watch.done).toMatchObject({ code: 0, stderr: "" });
});
