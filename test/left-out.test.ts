import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { marble, marbleWithReport, project } from "./helpers/cli.js";

const HEAD = `import { defineTest } from "marble-meta";
const make = (more = {}) => ({ value: 1, transformUp() { this.value++; }, execute: () => 0, check: (a, b) => a === b, ...more });
`;

async function run(source: string, args: string[] = [], others = {}) {
  const cwd = project({ "a.meta.ts": HEAD + source, ...others });
  const result = await marbleWithReport(cwd, ["run", ...args]);
  const { tests } = result.report;
  return {
    ...result,
    lines: tests.map(({ name, status }) => `${name}: ${status}`),
    warnings: tests.flatMap(({ warnings }) => warnings),
  };
}

describe.concurrent("groups", () => {
  test("run what they hold, at any depth, once", async () => {
    const { lines, warnings } = await run(
      `const shared = make();
      class Made { value = 1; transformUp() { this.value++; } execute() { return 0; } check() { return true; } }
      export const outer = { inner: { sign: make({ check: () => false }) }, list: [make()], Made, shared, later: Promise.resolve(make({ name: "own" })) };
      outer.self = outer;
      export const direct = shared, promised = (async () => ({ one: make() }))();
      export * as other from "./other";
      export const config = { rules: { check() {}, execute() {} }, transformer: { value: 1 } };`,
      [],
      { "other.ts": `${HEAD}export const far = make();` },
    );
    expect(lines.toSorted()).toEqual([
      "direct: passed",
      "other > far: passed",
      "outer > Made: passed",
      "outer > inner > sign: failed",
      "outer > list[0]: passed",
      "outer > own: passed",
      "promised > one: passed",
    ]);
    expect(warnings).toEqual([]);
  });

  test("have hooks around their tests, skip, only and settings", async () => {
    const source = `const say = (text) => () => void console.log("#" + text);
      const saying = (text) => make({ before: (phase) => phase === "test" && say(text)() });
      export const beforeAll = say("file"), afterAll = say("/file");
      export const outer = { beforeAll: say("outer"), afterAll: say("/outer"), only: true, marble: { runs: 3 },
        inner: { beforeAll: say("inner"), afterAll: say("/inner"), a: saying("a") },
        b: saying("b"), generated: make({ generate: ({ random }) => random.int(0, 9) }),
        resting: { skip: "later", beforeAll: say("never"), c: saying("c") } };
      export const outside = saying("outside");`;
    const { stdout, tests } = await run(source);
    expect(stdout.match(/(?<=^#).*/gm)!.join(" ")).toBe("file outer inner a /inner b /outer /file");
    expect(tests["outer > generated"]!.inputs).toBe(4);
    expect(tests["outer > resting > c"]!.skipReason).toBe("later");
    expect(tests.outside!.status).toBe("skipped");
  });

  test("fail only their own tests with a hook or a slip", async () => {
    const { lines } = await run(
      `export const a = { beforeAll() { throw new Error("no"); }, one: make(), two: make() };
      export const b = { afterAll() { throw new Error("no"); }, one: make(), two: make() };
      export const c = { marble: { rnus: 1 }, one: make() };
      export const d = { one: make(), two: make({ check: undefined }) };`,
    );
    expect(lines.map((line) => line.split(": ")[1]).join(" ")).toBe(
      "failed failed passed failed invalid passed invalid",
    );
  });
});

describe.concurrent("a warning, which --strict fails, for", () => {
  const OK = "export const ok = make();\n";
  const ROWS = "const rows = [1, 2].values(); const more = { value: undefined, values: rows };";
  test.for<[string, string, RegExp, string[]?, object?]>([
    ["an unexported test", `${OK}const lost = defineTest(make());`, /a\.meta\.ts:4 is neither/],
    ["a dropped one", `${OK}[1].forEach(() => defineTest(make()));`, /neither exported nor used/],
    ["a Map", `${OK}export const all = new Map([["a", make()]]);`, /^all holds a test/],
    ["an instance", `${OK}export const all = new (class { a = make(); })();`, /^all holds a test/],
    ["a test in a test", "export const ok = make({ inner: make() });", /^ok holds a test/],
    ["half a test", `${OK}export const g = { a: make({ check: 1 }) };`, /^g > a looks like/],
    ["a record", "export const a = make({ transforms: { double() {} } });", /`transformDouble\(\)/],
    [
      "a static transform",
      "export class A { constructor() { Object.assign(this, make()); } execute() {} static transformB() {} }",
      /`transformB` is static/,
    ],
    [
      "a drained iterator",
      `${ROWS} export const a = make(more); export const b = make({ ...more, generate: ({ random }) => random.bool() });`,
      /has been read before/,
    ],
    [
      "a promise that never settles",
      `${OK}export const ready = new Promise(() => {});`,
      /ready did not settle/,
      ["--timeout", "1500"],
    ],
    ["one filter", OK, /contains the filter "nothing"/, ["--filter", "ok", "--filter", "nothing"]],
    [
      "one include pattern",
      OK,
      /"test\/\*\*" matches no test file/,
      [],
      { "package.json": '{ "marble": { "include": ["*.meta.ts", "test/**"] } }' },
    ],
  ])("%s", async ([, source, warning, args = [], others]) => {
    const { code, report } = await run(source, ["--strict", ...args], others);
    expect(report.tests.flatMap(({ failures }) => failures)).toMatchObject([
      { kind: "warning", message: expect.stringMatching(warning) },
    ]);
    expect(code).toBe(1);
  });

  test("and for no test that is only a part of others", async () => {
    const { warnings, code } = await run(
      `const base = defineTest(make()), factory = () => defineTest(make());
      export const a = { ...base, value: 2 }, b = { ...factory(), value: 3 };`,
    );
    expect([code, warnings]).toEqual([0, []]);
  });
});

test("runs repeats the draws on given values, and only then", async () => {
  const draws = "transformUp({ random }) { this.value += random.int(1, 100); }";
  const cwd = project({
    "a.meta.ts": `${HEAD}export const still = make(), drawing = make({ ${draws} });
      export const rare = make({ ${draws}, execute() { return this.value === 58; } });`,
  });
  const inputsOf = ({ report }: Awaited<ReturnType<typeof marbleWithReport>>) =>
    Object.fromEntries(report.tests.map(({ name, inputs }) => [name, inputs]));
  expect(inputsOf(await marbleWithReport(cwd, ["run"]))).toEqual({ still: 1, drawing: 1, rare: 1 });
  const repeated = await marbleWithReport(cwd, ["run", "--runs", "3000"]);
  expect(inputsOf(repeated)).toMatchObject({ still: 1, drawing: 3000 });
  const { input, replay } = repeated.tests.rare!.failures[0]!;
  const fresh = project({ "a.meta.ts": readFileSync(join(cwd, "a.meta.ts")) });
  expect(input).toBe("58");
  expect((await marble(fresh, replay!.split(" ").slice(2))).code).toBe(1);
});

describe.concurrent("what would silently not run gets one warning:", () => {
  const members = "value = 1; transformUp() {} execute() {} check() {}";
  test.for([
    [
      "const lost = {\n  value: 1, transformUp() {},\n\n  execute() {}, check() {},\n};",
      /a.meta.ts:4 is neither/,
    ],
    [`class Lost { ${members} }`, /a.meta.ts:4 is neither/],
    ["export const factory = () => defineTest(make());", /a.meta.ts:4 was not called/],
    ["export const late = []; setTimeout(() => late.push(defineTest(make())), 5);", /not called/],
    ["export const second = make({ checkOrder: () => false });", /never calls `checkOrder`/],
    ["export const marble = { permute: true };", /does not read an exported `marble`/],
    ["export function afterEach() {}", /never calls an exported `afterEach`/],
    ['import { test } from "node:test"; test.skip("x");', /tests of node:test/],
    ["export const dates = make({ execute: () => new Date(NaN), check: () => true });", /NaN/],
  ] as const)("%s", async ([source, warning]) => {
    const { warnings } = await run(`export const fine = make();\n${source}`);
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });

  test("a name that two `export *` give", async () => {
    const twin = `${HEAD}export const twin = make();`;
    const source = 'export const fine = make(); export * from "./x"; export * from "./y";';
    const { warnings } = await run(source, [], { "x.ts": twin, "y.ts": twin });
    expect(warnings).toEqual([expect.stringContaining('"twin"')]);
  });

  test("but not what is used", async () => {
    const { warnings } = await run(`class Base { ${members} }
export class Child extends Base { execute() { return 0; } check() { return true; } transformUp() { this.value++; } }
export const helped = make({ checkOrder: () => true, check() { return this.checkOrder(); } });
// defineTest(a comment)`);
    expect(warnings).toEqual([]);
  });
});
