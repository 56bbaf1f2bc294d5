import { resolve } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { AWKWARD_TEXTS, failed, failure, mixed } from "../../fixtures/reports/samples.js";
import { report, result, saturated } from "../../fixtures/reports/samples.js";
import { failureText } from "./text/failure-text.js";
import { formatGithub } from "./github.js";

const AT_ROOT = { workspace: resolve("/repo"), folder: resolve("/repo") };

/** Reads commands by the runner's rules. Any line that is not one fails the test. */
function parse(output: string) {
  const lines = Buffer.from(output)
    .toString()
    .split(/\r\n?|\n/)
    .slice(0, -1);
  return lines.map((line) => {
    const [, level, properties, data] = /^::(\w+) (.*?)::(.*)$/.exec(line)!;
    const pairs = properties!.split(",").map((pair) => {
      const [, key, value] = /^(\w+)=(.*)$/.exec(pair)!;
      return [key, value!.replace(/%(25|0D|0A|3A|2C)/g, decodeURIComponent)];
    });
    const message = data!.replace(/%(25|0D|0A)/g, decodeURIComponent);
    return { level, ...Object.fromEntries(pairs), message };
  });
}

afterEach(() => vi.unstubAllEnvs());

test("failures and warnings are annotations at the test's line", () => {
  const file = "src/search.meta.ts";
  const details = failureText({ file, line: 21 }, failure()).trimEnd();
  expect(parse(formatGithub(mixed(), AT_ROOT))).toMatchObject([
    {
      level: "warning",
      file,
      line: "7",
      title: "passes",
      message: "transformSort changed nothing.",
    },
    { level: "error", file, line: "21", title: "fails", message: details },
    { level: "error", file: "other.meta.ts", title: "malformed" },
  ]);
});

test("a clean run has no annotations", () => {
  expect(formatGithub(report([result()]), AT_ROOT)).toBe("");
});

test("that a run was cut short is its first error", () => {
  const input = report([failed()], { cutShort: { reason: "bail", notRun: 1 } });
  expect(parse(formatGithub(input, AT_ROOT))[0]).toEqual({
    level: "error",
    title: "Marble",
    message: "The run was cut short by --bail: 1 test did not run.",
  });
});

test.each([
  ["/repo/packages/app", "a.meta.ts", "packages/app/a.meta.ts"],
  ["/repo/packages/app", "../lib/a.meta.ts", "packages/lib/a.meta.ts"],
  ["/repo/..hidden", "a.meta.ts", "..hidden/a.meta.ts"],
  ["/elsewhere", "a.meta.ts", "a.meta.ts"],
])("from %s, %s is %s", (folder, file, path) => {
  const output = formatGithub(report([failed({ file })]), { ...AT_ROOT, folder: resolve(folder) });
  expect(parse(output)[0].file).toBe(path);
});

test.each([
  [resolve("src"), "search.meta.ts"],
  [resolve("no-such-folder"), "src/search.meta.ts"],
  [undefined, "src/search.meta.ts"],
])("the workspace comes from the environment (%#)", (workspace, path) => {
  vi.stubEnv("GITHUB_WORKSPACE", workspace);
  expect(parse(formatGithub(report([failed()])))[0].file).toBe(path);
});

test.each(AWKWARD_TEXTS)("%j stays text", (text, shown) => {
  expect(parse(formatGithub(report([saturated(text)]), AT_ROOT))).toMatchObject([
    {
      level: "error",
      line: "7",
      title: shown,
      message: expect.stringContaining(`Replay: ${shown}`),
    },
    { level: "warning", line: "7", title: shown },
  ]);
});
