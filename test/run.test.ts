import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fixture, marble, marbleWithReport, project, start, BIN } from "./helpers/cli.js";
import { FAILING, PASSING, testThat, verdicts } from "./helpers/sources.js";

const basics = (...args: string[]) => marble(fixture("basics"), ["run", ...args]);

describe.concurrent("the run", () => {
  test("takes objects, classes, instances, arrays and a default export, in source order", async () => {
    const { code, stdout, stderr } = await basics("forms.meta.ts");
    expect(stdout).toBe(`Test [1/6] test "Zebra"... OK
Test [2/6] test "middle"... OK
Test [3/6] test "ascii"... OK
Test [4/6] test "greek"... OK
Test [5/6] test "later"... SKIP (ß becomes SS)
Test [6/6] test "forms"... OK

5 passed; 1 skipped; 0 failed.
`);
    expect([code, stderr]).toEqual([0, ""]);
  });

  test("stops at the smallest failure, and still runs the hooks", async () => {
    const { code, stdout } = await basics("hooks.meta.ts");
    expect(code).toBe(1);
    expect(stdout).toContain(
      "failed with transformation(s):\n  >> transformA\n  >> transformC\n\n",
    );
    const executed = [...stdout.matchAll(/^execute (.*)$/gm)].map(([, value]) => value);
    expect(executed).toEqual(["", "A", "B", "C", "AB", "AC", "", "AC"]);
    expect(stdout).toMatch(
      /^beforeAll\nbefore test\n[^]*after combination\nafter test\nafterAll\n/m,
    );
  });

  test("--verbose prints each combination, and --no-combinations only the singles", async () => {
    const { code, stdout } = await basics("--filter", "zEBRA", "--verbose", "--no-combinations");
    expect(stdout).toContain(
      '>> Combination\n  >> transformReverse\n>> Combination\n  >> transformAppendZero\nTest [1/1] test "Zebra"... OK\n',
    );
    expect(code).toBe(0);
  });

  test("--transforms runs one combination in the given order, in the tests that have it", async () => {
    const { code, stdout } = await basics("--transforms", "transformC,transformA");
    expect(verdicts(stdout)).toEqual(['"hooked"... OK']);
    expect(stdout.match(/^execute .+/gm)).toEqual(["execute CA"]);
    expect(code).toBe(0);
  });

  test("a file's hooks do not run when none of its tests does", async () => {
    const { stdout } = await basics("--filter", "ascii", "--filter", "greek");
    expect(stdout).toBe(
      'Test [1/2] test "ascii"... OK\nTest [2/2] test "greek"... OK\n\nAll 2 tests passed.\n',
    );
  });

  test("a failing beforeAll fails the file's tests, and a failing afterAll the last", async () => {
    const two = testThat("true", "a") + testThat("true", "b");
    const cwd = project({
      "1.meta.ts": `${two}export function beforeAll() { throw new Error("no"); } export const afterAll = () => console.log("cleaned");`,
      "2.meta.ts": `${two}export const afterAll = () => Promise.reject(new Error("no"));`,
    });
    const { code, stdout } = await marble(cwd, ["run"]);
    expect(verdicts(stdout)).toEqual([
      '"a"... FAIL (beforeAll threw)',
      '"b"... FAIL (beforeAll threw)',
      '"a"... OK',
      '"b"... FAIL (afterAll threw)',
    ]);
    expect([code, stdout.includes("cleaned")]).toEqual([1, true]);
  });

  test("--bail stops after the first failure, and runs afterAll", async () => {
    const cwd = project({
      "a.meta.ts": `${FAILING}${testThat("true", "next")}export const afterAll = () => console.log("cleaned");`,
      "b.meta.ts": PASSING,
    });
    const { code, stdout, report } = await marbleWithReport(cwd, ["run", "--bail"]);
    expect([code, report.tests.length, report.cutShort]).toEqual([
      1,
      1,
      { reason: "bail", notRun: 2 },
    ]);
    expect(stdout).toContain("cleaned");
  });

  test("only skips the others, and is an error in CI", async () => {
    const cwd = project({ "a.meta.ts": `${PASSING}probe.only = true;`, "b.meta.ts": FAILING });
    const local = await marble(cwd, ["run"]);
    expect([local.code, verdicts(local.stdout)]).toEqual([0, ['"probe"... OK', '"probe"... SKIP']]);
    const inCi = await marble(cwd, ["run"], { CI: "true" });
    expect([inCi.code, verdicts(inCi.stdout)[0]]).toEqual([
      2,
      '"probe"... FAIL (only is set in CI)',
    ]);
  });

  test("each malformed test is named with its fix, the others run, and 2 wins over 1", async () => {
    const { code, tests, stdout } = await marbleWithReport(fixture("malformed"), ["run"]);
    const fixes = {
      noValue: "`value`",
      noTransform: "starts with `transform`",
      noExecute: "Add `execute()`",
      noCheck: "Add `check(",
      emptyValues: "Add one",
      misspelt: '"transformPi"',
      capitalised: '"transformPi"',
      befor: '"before"',
      beforeEach: "`before(phase)`",
      strayExpectation: "`transformC`",
      forgotReturn: "`return` missing",
      truthy: "returned 1",
      unknownSetting: '"timeout"',
      uncopyable: "`clone(value)`",
      fine: "own `name`",
      "none.meta.ts": "Export an object",
    };
    for (const [name, fix] of Object.entries(fixes)) {
      expect(tests[name], name).toMatchObject({
        status: "invalid",
        failures: [{ message: expect.stringContaining(fix) }],
      });
    }
    expect(verdicts(stdout)).toContain('"fine"... OK');
    expect([code, tests.failing.status]).toEqual([2, "failed"]);
  });

  test("the line of a test is that of its export, however it is exported", async () => {
    const cwd = project({
      "lib.ts": testThat("true", "passedOn"),
      "a.meta.ts": `// export const z = 1, in a comment
import { passedOn as base } from "./lib";
const quote = /["'\`]/, make = () => { const z = { ...base }; return z; };
export const z = make();
const local = make();
export const { m } = { m: make() };
export * from "./lib";
export { local as b };`,
    });
    const { report } = await marbleWithReport(cwd, ["run"]);
    expect(report.tests.map(({ name }) => name).filter((it) => it !== "passedOn")).toEqual([
      "z",
      "b",
      "m",
    ]);
    expect(Object.fromEntries(report.tests.map((it) => [it.name, it.line]))).toEqual({
      z: 4,
      b: 5,
      m: 6,
      passedOn: 2,
    });
  });
});

describe.concurrent("finding files", () => {
  const tree = {
    "b.meta.mts": PASSING,
    "a/z.meta.tsx": PASSING,
    "a/y.meta.cts": PASSING,
    "c.meta.js": PASSING,
    "d.meta.mjs": PASSING,
    "a/other.ts": FAILING,
    "a/x.meta.d.ts": "",
    "node_modules/p/x.meta.ts": FAILING,
    ".hidden/x.meta.ts": FAILING,
  };
  const filesOf = async (cwd: string, ...args: string[]) =>
    (await marbleWithReport(cwd, ["run", ...args])).report.tests.map(({ file }) => file);

  test("in path order, outside node_modules and hidden folders, through a cycle of links", async () => {
    const cwd = project(tree);
    symlinkSync(cwd, join(cwd, "a/loop"));
    symlinkSync(join(cwd, "b.meta.mts"), join(cwd, "again.meta.mts"));
    expect(await filesOf(cwd)).toEqual([
      "a/y.meta.cts",
      "a/z.meta.tsx",
      "b.meta.mts",
      "c.meta.js",
      "d.meta.mjs",
    ]);
  });

  test("by file, folder and glob", async () => {
    const cwd = project(tree);
    expect(await filesOf(cwd, "c.meta.js", "a", "./a/z.meta.tsx")).toEqual([
      "a/y.meta.cts",
      "a/z.meta.tsx",
      "c.meta.js",
    ]);
    expect(await filesOf(cwd, "a/**")).toEqual(["a/y.meta.cts", "a/z.meta.tsx"]);
    expect(await filesOf(cwd, "**/*.m{js,ts}")).toEqual(["b.meta.mts", "d.meta.mjs"]);
  });

  test("by include and exclude", async () => {
    const marble = { include: ["a", "*.check.ts"], exclude: ["**/z.*"] };
    const cwd = project({
      ...tree,
      "e.check.ts": PASSING,
      "package.json": JSON.stringify({ marble }),
    });
    expect(await filesOf(cwd)).toEqual(["a/y.meta.cts", "e.check.ts"]);
    expect(await filesOf(join(cwd, "a"))).toEqual(["y.meta.cts"]);
  });

  test("finding nothing is an error, unless --pass-with-no-tests", async () => {
    const cwd = project();
    expect(await marble(cwd, ["run"])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("marble init"),
    });
    expect((await marble(cwd, ["run", "--pass-with-no-tests"])).code).toBe(0);
  });
});

describe.concurrent("bad usage exits with 2 and says why", () => {
  test.for([
    [["run", "forms.meta.ts", "missing.meta.ts"], '"missing.meta.ts"'],
    [["run", "--filter", "zebar"], 'Did you mean "Zebra"?'],
    [["run", "--transforms", "transformRevers"], 'Did you mean "transformReverse"?'],
    [["run", "--timeout", "soon"], "--timeout must be a whole number"],
    [["run", "--strength", "5"], "from 2 to 4"],
    [["run", "--shard", "3/2"], "--shard must be I/N"],
    [["run", "--exhaustive", "--max-size", "2"], "different plans"],
    [["run", "--reporter", "jsno"], 'Did you mean "json"?'],
    [["run", "--import", "./missing.ts"], '--import cannot find "./missing.ts"'],
    [["run", "--verbos"], 'Did you mean "--verbose"?'],
    [["list", "--bail"], '"--bail" is not a flag of list.'],
    [["run", "-x"], '"-x" is not a flag of run.'],
    [["run", "--seed"], "--seed needs a value"],
    [["run", "--bail=false"], "--bail takes no value"],
    [["run", "--filter", "--help"], 'contains "--help"'],
    [["run", "--", "--bail"], 'No test files found at "--bail"'],
    [["init", "a.meta.ts", "b.meta.ts"], "at most, not 2"],
    [["report"], "report needs <reports...>"],
    [["rnu"], 'Did you mean "run"?'],
    [["help", "nothing"], "The commands are: run, audit"],
    [[], "Usage: marble"],
  ] as const)("%j", async ([args, message]) => {
    const { code, stdout, stderr } = await marble(fixture("basics"), [...args]);
    expect([code, stdout]).toEqual([2, ""]);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test.for([
    ['{ "marble": { "timeot": 5 } }', 'Did you mean "timeout"?'],
    ['{ "marble": { "jobs": "many" } }', '"jobs" must be a whole number'],
    ['{ "marble": [] }', "must be an object"],
    ['{ "marble": ', "cannot be read as JSON"],
  ])("package.json with %s", async ([manifest, message]) => {
    const { code, stderr } = await marble(
      project({ "package.json": manifest, "a.meta.ts": PASSING }),
      ["run"],
    );
    expect(code).toBe(2);
    expect(stderr).toContain("package.json");
    expect(stderr).toContain(message);
  });
});

test("a flag overrides package.json, and a test's block overrides both", async () => {
  const generating = (name: string, block: string) =>
    `${testThat("true", name)}Object.assign(${name}, { value: undefined, generate: () => 1, marble: ${block} });`;
  const cwd = project({
    "package.json": '{ "marble": { "runs": 3 } }',
    "a.meta.ts": generating("plain", "{}") + generating("own", "{ runs: 7 }"),
  });
  const inputs = async (...args: string[]) =>
    (await marbleWithReport(cwd, ["run", ...args])).report.tests.map((it) => it.inputs);
  expect([await inputs(), await inputs("--runs", "5")]).toEqual([
    [3, 7],
    [5, 7],
  ]);
});

test.concurrent.for([
  ['it\'s a $(test) `of` "quotes" \\ !x *', "-odd dir/[x] #1%20é.meta.ts", "transform, 'it' $x"],
  ["--two\nlines\0\ud800", "new\nline (1).meta.ts", "transform\tTab"],
])("the Replay line reproduces the failure of %j in a shell", async ([name, file, transform]) => {
  const members = `name: ${JSON.stringify(name)}, [${JSON.stringify(transform)}]() { this.value += 10; }`;
  const body = "value: 0, transformUp() { this.value++; }, execute() { return this.value; }";
  const cwd = project({
    [file]: `export const odd = { ${members}, ${body}, check: (_, output) => output !== 11 };${FAILING}`,
  });
  const first = await marble(cwd, ["run"]);
  const replay = /Replay: npx marble (.*)/.exec(first.stdout)![1];
  const again = await start(cwd, "sh", ["-c", `"$0" "$1" ${replay}`, process.execPath, BIN]).done;
  expect(again.code).toBe(1);
  expect(again.stdout.replace("[1/1]", "[1/2]").split("Replay")[0]).toBe(
    first.stdout.split("Replay")[0],
  );
});

test.concurrent.for([
  [["-h"], /^Usage: marble <command>/],
  [["help"], /^Usage: marble <command>/],
  [["help", "list"], /^Usage: marble list (?![^]*--bail)[^]*--filter/],
  [["report", "--help"], /^Usage: marble report/],
  [["--version"], /^\d+\.\d+\.\d+\n$/],
  [["run", "-V"], /^\d+\.\d+\.\d+\n$/],
] as const)("%j answers and exits with 0", async ([args, answer]) => {
  const { code, stdout } = await marble(project(), [...args]);
  expect(code).toBe(0);
  expect(stdout).toMatch(answer);
});

test("--help gives examples", async () => {
  const { code, stdout } = await marble(project(), ["run", "--help"]);
  expect([code, /Examples:\n {2}marble run/.test(stdout)]).toEqual([0, true]);
});
