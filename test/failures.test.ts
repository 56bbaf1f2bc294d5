import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { Report } from "../src/report/report.js";
import { copyOfFixture, fixture, linkPackages, marble, marbleWithReport } from "./helpers/cli.js";
import { project, start, writeFiles } from "./helpers/cli.js";

const read = (...path: string[]) => readFileSync(join(...path), "utf8");

/** The verdict of each test, by its title. */
async function nodeTest(cwd: string, files: string[]) {
  const args = ["--test", "--test-reporter=tap", ...files];
  const { stdout } = await start(cwd, process.execPath, args).done;
  const verdicts = [...stdout.matchAll(/^ *(ok|not ok) \d+ - (.*)$/gm)];
  return { stdout, verdicts: Object.fromEntries(verdicts.map(([, it, title]) => [title, it])) };
}

describe("--all-failures", async () => {
  const folder = copyOfFixture("failures/hunt");
  linkPackages(folder, ["marble-meta"]);
  writeFiles(folder, { "summary.md": "Earlier.\n" });
  const { stdout, tests, code } = await marbleWithReport(
    folder,
    ["run", "--all-failures", "--reporter", "repro=bugs", "--reporter", "github=github.txt"],
    { GITHUB_STEP_SUMMARY: join(folder, "summary.md") },
  );

  test("goes on after a baseline that throws, and the JSON report has every failure", () => {
    const failures = tests.price!.failures.map((it) => `${it.source} ${it.transforms.join()}`);
    expect([code, ...failures]).toEqual([
      1,
      '"-one" ',
      '"7" transformPadStart',
      '"7" transformPadEnd',
      '"-two" ',
      '"1.5" transformComma',
    ]);
  });

  test("explains each cause once, and lists the causes of all tests at the end", () => {
    expect(stdout.match(/^ {2}Error: .*/gm)).toEqual([
      "  Error: cannot read the sign of -one",
      "  Error: unexpected space",
    ]);
    expect(stdout).toContain('same cause:\n    >> the baseline on "-two"\n');
    expect(stdout).toContain('Likely the same cause as in test "price".');
    expect(stdout.slice(stdout.indexOf("7 failures"))).toBe(`7 failures, with 3 likely causes:
  1. Error: cannot read the sign of -one (prices.ts:2)
       test "price": the baseline
  2. Error: unexpected space (prices.ts:2)
       test "price": transformPadStart, transformPadEnd
       test "tip": transformPadStart, transformPadEnd
  3. The relation broke on "1.5"
       test "price": transformComma

0 passed; 0 skipped; 2 failed.
`);
  });

  test("a replay reaches its failure behind a baseline that throws", async () => {
    const { replay, output } = tests.price!.failures.at(-1)!;
    const replayed = await marbleWithReport(folder, replay!.split(" ").slice(2));
    expect(replayed.tests.price!.failures.at(-1)).toMatchObject({ output });
  });

  test("the job summary is added to, with every replay line", () => {
    const summary = read(folder, "summary.md");
    expect(summary).toMatch(/^Earlier\.\n\n## marble run: 0 passed; 0 skipped; 2 failed\.\n/);
    for (const { replay } of tests.price!.failures) expect(summary).toContain(`\n${replay}\n`);
    expect(read(folder, "github.txt").match(/^::error/gm)).toHaveLength(4);
  });

  test("each failure has a repro file, which turns green when its own bug is fixed", async () => {
    const all = readdirSync(join(folder, "bugs")).map((name) => `bugs/${name}`);
    expect(all).toHaveLength(7);
    const files = [/price-[\da-f]{8}\./, /price-padend/, /price-comma/].map((pattern) =>
      all.find((it) => pattern.test(it))!,
    );
    expect(read(folder, files[1]!)).toContain(
      'from "marble-meta/repro";\n\nconst source = "7";\n\nconst followUp = "7 ";',
    );
    expect(Object.values((await nodeTest(folder, files)).verdicts)).toEqual(
      Array(3).fill("not ok"),
    );
    writeFiles(folder, { "prices.ts": read(folder, "prices.ts").replace(/^ {2}if .*$/gm, "") });
    expect((await nodeTest(folder, files)).verdicts).toEqual({
      // The baseline no longer throws, which is all that this one asks.
      price: "ok",
      "price: transformPadEnd": "ok",
      "price: transformComma": "not ok",
    });
  });
});

test("a repro file keeps text as text, and finds an input that it cannot write", async () => {
  const name = "*/ ` ${a} \\ \u2028 process.exit(0) //";
  const source = `
    class Box { constructor(readonly text: string) {} }
    const rest = { execute(this: any) { return this.value.text.length }, check: Object.is,
      transformPad(this: any) { this.value.text += process.env.PAD ?? "" } };
    export const text = { ...rest, name: ${JSON.stringify(name)}, value: { text: ${JSON.stringify(`${name}\n"`)} } };
    export const boxed = { ...rest, values: [{ text: [], skip: true }, new Box("b")],
      execute(this: any) { return this.value.skip ?? this.value.text.length } };`;
  const folder = project({ "a.meta.ts": source, "pad.js": 'process.env.PAD = " ";' });
  const out = project();
  await marble(folder, ["run", "--import", "./pad.js", "--reporter", `repro=${out}`]);
  const { stdout, verdicts } = await nodeTest(out, []);
  expect(Object.values(verdicts)).toEqual(["not ok", "not ok"]);
  expect(stdout.match(/^ +The relation broke/gm)).toHaveLength(2);
  expect(stdout).toContain('Box { text: "b " }');
  expect(existsSync(join(folder, ".marble"))).toBe(false);
});

test("a long input shows what changed, long labels line up, and muted cases are counted", async () => {
  const folder = project({
    "a.meta.ts": `
      export const wide = {
        value: Object.fromEntries(Array.from({ length: 300 }, (_, at) => ["field" + at, at])),
        transformOne(this: any) { this.value.field250 = -1 },
        execute(this: any, { note }: any) {
          if (this.value.field250 < 0) note("the query as sent", "x\\n".repeat(60));
          if (this.value.field250 < 0) note("l".repeat(50), 1);
          return this.value.field250;
        },
        check: Object.is,
      };
      export const muted = {
        values: [1, 2, 3], transformNext(this: any) { this.value++ }, check: Object.is,
        execute(this: any) { return this.value > 3 },
        marble: { known: [{ when: ({ input }: any) => input > 3, reason: "overflow" }] },
      };`,
  });
  const { stdout } = await marble(folder, ["run"]);
  expect(stdout).toContain("+ follow-up):\n    at .field250\n      - 250\n      + -1\n");
  expect(stdout).toContain(`
  Output:                   -1
  Note (the query as sent): "x\\n" +
                            "x\\n" +
`);
  expect(stdout).toContain(`${"l".repeat(50)}):\n${" ".repeat(28)}1\n`);
  expect(stdout).toContain("OK (muted: 1 case)\n  Known failure: overflow (muted 1 case)\n");
});

test.each(["run", "audit"])("a report of `%s` in release 0.1.0 opens whole", async (command) => {
  const released = fixture("failures/released");
  const names = ["text", "json", "junit", "tap", "github", "html", "repro"];
  const folder = project();
  const reporters = names.flatMap((name) => ["--reporter", `${name}=${name}`]);
  const { code } = await marble(folder, [
    "report",
    join(released, `${command}.json`),
    ...reporters,
  ]);
  expect(code).toBe(2);

  const report: Report = JSON.parse(read(released, `${command}.json`));
  expect(JSON.parse(read(folder, "json"))).toEqual(report);
  const unaligned = (text: string) => text.replace(/ +/g, " ");
  expect(unaligned(read(folder, "text"))).toBe(unaligned(read(released, `${command}.txt`)));
  const failures = report.tests.flatMap((it) => it.failures);
  const phrases = failures.flatMap((it) => it.replay ?? []);
  phrases.push("RangeError: too loud", "{ length: ", "must be a whole number from 1 up");
  for (const name of ["junit", "tap", "github", "html"])
    for (const phrase of phrases) expect(read(folder, name)).toContain(phrase);
  const repros = failures.filter((it) => it.kind !== "finding");
  expect(readdirSync(join(folder, "repro"))).toHaveLength(repros.length);
});
