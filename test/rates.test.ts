import { existsSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { copyOfFixture, marble, marbleWithReport, project } from "./helpers/cli.js";

const cwd = copyOfFixture("rates");
const runOf = (...flags: string[]) => marbleWithReport(cwd, ["run", "--seed", "1", ...flags]);
type Run = Awaited<ReturnType<typeof runOf>>;

let run: Run;
beforeAll(async () => void (run = await runOf()));

const rowsOf = (name: string, { tests } = run) => tests[name].rates!.at(-1)!.combinations;
const verdictsOf = (name: string, from = run) => rowsOf(name, from).map((it) => it.verdict);
const ratesOf = ({ report }: Run) => report.tests.map(({ rates }) => rates);

describe("over generated inputs", () => {
  test("a low rate passes, and a combination that has passed runs no more", () => {
    const [faulty, harmless, both] = rowsOf("sound");
    expect(verdictsOf("sound")).toEqual(["within", "within", "within"]);
    expect(harmless.inputs).toBeLessThan(faulty.inputs);
    expect(run.tests.sound).toMatchObject({
      status: "passed",
      warnings: [],
      inputs: faulty.inputs,
      cases: faulty.inputs + harmless.inputs + both.inputs,
    });
    expect(run.stdout).toMatch(/"sound"... OK\n.*limit 10%, 99% confidence.*\n +within +\d+ of/);
  });

  test("a high rate fails early, with examples", () => {
    const { inputs, failures } = run.tests.unsound;
    const example = { baseline: '"right"', output: '"wrong"' };
    expect(failures).toMatchObject([
      { kind: "rate", transforms: ["transformFaulty"], examples: [example, example, example] },
    ]);
    expect(rowsOf("unsound")[0].low).toBeGreaterThan(0.1);
    expect(inputs).toBeLessThan(150);
  });

  test("a rate near the limit is undecided, and says what it needs", () => {
    const { inputs, failures } = run.tests.borderline;
    expect(inputs).toBe(205);
    expect(failures).toMatchObject([
      { kind: "undecided", message: expect.stringMatching(/needs about [\d,]+ more inputs/) },
    ]);
  });

  test("an error fails at once, and is not saved", () => {
    expect(run.tests.throwing.failures).toMatchObject([{ kind: "threw" }]);
    expect(existsSync(join(cwd, ".marble/failures"))).toBe(false);
  });

  test("a known combination is measured, and fails nothing", () => {
    expect(run.tests.known.status).toBe("passed");
    expect(rowsOf("known")).toMatchObject([{ verdict: "above", known: true }, { broken: 0 }]);
  });

  test("discarded cases are in no rate, and cases in flight explain themselves", () => {
    const { inputs, discarded, failures } = run.tests.inFlight;
    expect(discarded).toBeGreaterThan(0);
    expect(rowsOf("inFlight")[0].inputs).toBe(inputs - discarded);
    expect(failures[0].examples![0].message).toMatch(/\(closeTo\)/);
    expect(run.tests.neverTogether.failures).toMatchObject([{ kind: "undecided" }]);
  });

  test("--all-failures decides the other combinations too", async () => {
    const all = await runOf("--filter", "unsound", "--all-failures");
    expect(verdictsOf("unsound", all)).toEqual(["above", "within", "above"]);
    expect(all.tests.unsound.failures).toMatchObject([{ transforms: ["transformFaulty"] }]);
  });

  test("the replay line gives the same figures, under the same plan", async () => {
    const first = await runOf("--filter", "unsound", "--no-combinations", "--runs", "500");
    const replay = first.tests.unsound.failures[0].replay!.split(" ").slice(2);
    expect(ratesOf(await marbleWithReport(cwd, replay))).toEqual(ratesOf(first));
  });
});

describe("over given values", () => {
  test("the rate is exact, and may equal the limit", () => {
    expect(rowsOf("atTheLimit")[0]).toMatchObject({ broken: 3, inputs: 30, low: 0.1, high: 0.1 });
    expect(run.tests.atTheLimit.status).toBe("passed");
    expect(run.tests.pastTheLimit).toMatchObject({ inputs: 30, failures: [{ kind: "rate" }] });
  });

  test("they are judged apart from generated inputs", () => {
    const { goodValues, badValues } = run.tests;
    expect(goodValues.rates).toMatchObject([{ over: "values" }, { over: "generate" }]);
    expect(rowsOf("goodValues")[0].inputs).toBe(goodValues.inputs - 2);
    expect(badValues).toMatchObject({ status: "failed", inputs: 2 });
  });

  test("there is a floor only where execute disagrees with itself", () => {
    expect(run.tests.noisy).toMatchObject({ cases: 300, rates: [{ floor: { broken: 28 } }] });
    expect(run.stdout).toMatch(/28 of 100 +28% +floor/);
    expect(run.tests.strictCheck.rates![0].floor).toBeUndefined();
    expect(run.tests.sound.rates![0].floor).toBeUndefined();
  });
});

test("sameDistribution shows the samples as they were drawn", () => {
  expect(run.tests.loadedDie.failures[0].message).toMatch(
    /"six" is [23]\d(\.\d)?% in the baseline and [45]\d(\.\d)?% in the output/,
  );
});

test("jobs and a report that is read back give the same figures", async () => {
  const withJobs = await runOf("--jobs", "2");
  expect(ratesOf(withJobs)).toEqual(ratesOf(run));
  const folder = project({ "report.json": JSON.stringify(run.report) });
  const { stdout } = await marble(folder, ["report", "report.json", "--reporter", "html"]);
  const { low, high } = rowsOf("sound")[0];
  expect([low, high].every((it) => it > 0 && it < 0.1)).toBe(true);
  expect(stdout).toContain(`<i class="interval" style="left: ${(low * 500).toFixed(2)}%`);
  expect(stdout).toContain("Example 3:");
});

test("the audit takes neither a broken relation nor noise for a fault", async () => {
  const filters = ["unsound", "noisy"].flatMap((name) => ["--filter", name]);
  const { tests } = await marbleWithReport(cwd, ["audit", ...filters]);
  expect([tests.unsound.failures, tests.noisy.failures]).toEqual([[], []]);
});

test("settings that cannot be met are refused before anything runs", async () => {
  const testWith = (name: string, block: string) =>
    `export const ${name} = { marble: ${block}, generate: () => 1, transformA() {}, execute() {}, check: () => true };`;
  const source = [
    testWith("lonely", "{ confidence: 0.9 }"),
    testWith("zero", "{ maxFailureRate: 0 }"),
    testWith("sequences", "{ maxFailureRate: 0.1, sequences: 3 }"),
    testWith("fine", "{ maxFailureRate: 0.1 }"),
  ];
  const { code, stdout } = await marble(project({ "a.meta.ts": source.join("\n") }), ["list"]);
  expect(stdout.match(/bad settings/g)).toHaveLength(3);
  expect(stdout).toContain("1,000 inputs");
  expect(code).toBe(2);
});
