import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { marbleWithReport, project } from "./helpers/cli.js";
import { PASSING, testThat } from "./helpers/sources.js";

const OTHERS = 30;
const others = Object.fromEntries(
  Array.from({ length: OTHERS }, (_, at) => [`suite/other${at}.meta.ts`, PASSING]),
);

/** The results of the tests in `suite/`, without the files that only make it large. */
async function runAmongMany(cwd: string) {
  const { report } = await marbleWithReport(cwd, ["run", "suite"]);
  const isOther = ({ file }: { file: string }) => file.startsWith("suite/other");
  expect(report.tests.filter((it) => isOther(it) && it.status === "passed")).toHaveLength(OTHERS);
  return report.tests.filter((it) => !isOther(it));
}

const knowsItsName = (name: string) => testThat(`import.meta.filename.endsWith("${name}")`);

describe.concurrent("in a suite of several chunks", () => {
  test.for<[string, Record<string, string | Uint8Array>]>([
    ["import.meta", { "suite/a.meta.ts": knowsItsName("a.meta.ts") }],
    ["import.meta and an odd name", { "suite/[é😀]+.meta.ts": knowsItsName("[é😀]+.meta.ts") }],
    ["UTF-16", { "suite/a.meta.ts": Buffer.from(`\ufeff${PASSING}`, "utf16le") }],
    ["UTF-16 with no mark", { "suite/a.meta.ts": Buffer.from(PASSING, "utf16le") }],
    ["a BOM", { "suite/a.meta.ts": `\ufeff${PASSING}` }],
    [
      "a module whose name ends almost as a test's does",
      {
        "suite/a.meta.ts": `import { where } from "./a-meta";${testThat('where.endsWith("suite")')}`,
        "suite/a-meta.ts": "export const where = __dirname;",
      },
    ],
    [
      "an import of a test file outside the run",
      {
        "suite/a.meta.ts": 'export { probe } from "../apart/b.meta";',
        "apart/b.meta.ts": knowsItsName("b.meta.ts"),
      },
    ],
  ])("a file with %s passes", async ([, files]) => {
    const tests = await runAmongMany(project({ ...others, ...files }));
    expect(tests.map(({ status }) => status)).toEqual(["passed"]);
  });

  test("a linked file knows its real place", async () => {
    const cwd = project({ ...others, "apart/real.meta.ts": knowsItsName("real.meta.ts") });
    symlinkSync("../apart/real.meta.ts", join(cwd, "suite/link.meta.ts"));
    expect((await runAmongMany(cwd)).map(({ status }) => status)).toEqual(["passed"]);
  });

  test.for<[string, string | Uint8Array]>([
    ["a throw", testThat("missing()")],
    ["a syntax error", "export const a = ;"],
    ["bytes that are not UTF-8", Buffer.from(testThat('"é" === "è"'), "latin1")],
  ])("%s is reported as it is in a small suite", async ([, text]) => {
    const files = { "suite/a.meta.ts": text };
    const alone = await marbleWithReport(project(files), ["run"]);
    const [expected] = alone.report.tests;
    const [actual] = await runAmongMany(project({ ...others, ...files }));
    expect(alone.code).not.toBe(0);
    expect(actual).toEqual({ ...expected, durationMs: expect.any(Number) });
  });
});
