import { describe, expect, test } from "vitest";
import type { TestResult } from "../src/report/report.js";
import { fixture, marbleWithReport } from "./helpers/cli.js";

const run = (...args: string[]) => marbleWithReport(fixture("search/plans"), ["run", ...args]);

/** Each failure as the numbers of its transforms. */
const failing = (result: TestResult | undefined) =>
  result!.failures.map(({ transforms }) => transforms.join().replaceAll("transform", ""));

describe.concurrent("which combinations run", () => {
  test("all of them up to 16 transforms, and beyond that a sample that says so", async () => {
    const { code, tests, stdout } = await run("sizes.meta.ts");
    expect(code).toBe(0);
    expect(tests.sixteen!.cases).toBe(2 ** 16 - 1);
    expect(tests.sixteen!.coverage).toBeUndefined();
    expect(tests.seventeen!.cases).toBe(17 + (17 * 16) / 2 + 17);
    expect(stdout).toMatch(
      /"seventeen".*all singles and pairs, and every on\/off setting of any 3 of the 17 transforms; not every combination/,
    );
  });

  test("--exhaustive runs all, and refuses above 30 before it runs any", async () => {
    const { code, tests } = await run("sizes.meta.ts", "--exhaustive");
    expect(code).toBe(2);
    expect(tests.seventeen).toMatchObject({ status: "passed", cases: 2 ** 17 - 1 });
    expect(tests.thirtyOne).toMatchObject({ status: "invalid", cases: 0 });
    expect(tests.thirtyOne!.failures[0]!.message).toContain("at most 30 transforms");
  });

  test("--max-size runs every subset up to that size", async () => {
    const { tests } = await run("sizes.meta.ts", "--max-size", "3");
    expect([tests.ten!.cases, tests.thirtyOne!.cases]).toEqual([10 + 45 + 120, 31 + 465 + 4495]);
  });

  test.each([
    ["2", 5],
    ["3", 11],
    ["4", 23],
  ])("--strength %s runs the singles and %i rows for ten transforms", async (strength, rows) => {
    const { tests } = await run("sizes.meta.ts", "--strength", strength);
    expect(tests.ten!.cases).toBe(10 + rows);
    expect(tests.ten!.coverage).toContain(
      `all singles, and every on/off setting of any ${strength}`,
    );
    expect(tests.hundredAndOne!.status).toBe(strength === "4" ? "invalid" : "passed");
  });

  test("exclusive transforms never meet, and hide no bug among the others", async () => {
    const { tests } = await run("exclusive.meta.ts");
    expect(tests.few).toMatchObject({ status: "passed", cases: 7 });
    expect(tests.many!.status).toBe("passed");
    expect(failing(tests.hidden)).toEqual(["2,12,22"]);
  });

  test("asking for exclusive transforms together is an error", async () => {
    const { code, stdout } = await run(
      "exclusive.meta.ts",
      "--transforms",
      "transform0,transform1",
    );
    expect(code).toBe(2);
    expect(stdout).toContain("transform0 and transform1 are listed in `exclusive`");
  });
});

describe.concurrent("which failures are reported", () => {
  test("exactly the transforms that the bug needs", async () => {
    const { tests, stdout } = await run("bugs.meta.ts");
    expect(stdout).toContain(":\n  >> transform7\n  >> transform31\n  >> transform58\n\n");
    expect(failing(tests.threeOfSixty)).toEqual(["7,31,58"]);
    expect(failing(tests.fourOfThirty)).toEqual(["1,9,17,28"]);
    expect(failing(tests.several)).toEqual(["3"]);
  });

  test("--all-failures reports every minimal set once", async () => {
    const { tests } = await run("bugs.meta.ts", "--all-failures");
    expect(failing(tests.several)).toEqual(["3", "0,1", "1,2,4"]);
    expect(failing(tests.severalOfForty).sort()).toEqual(["2,11,39", "3,11,20", "5", "6,30"]);
    // The pair fails on the first input, but one of the two is enough on the second.
    expect(failing(tests.byInput)).toEqual(["1"]);
  });

  test("other orders run only under --permute, and replay in their order", async () => {
    expect((await run("orders.meta.ts")).code).toBe(0);
    const { tests } = await run("orders.meta.ts", "--permute");
    expect([failing(tests.three), failing(tests.four)]).toEqual([["1,2,0"], ["3,2,1,0"]]);
    expect(tests.sound!.cases).toBe(4 + 6 * 2 + 4 * 6 + 2);

    const replayed = await run(...tests.three!.failures[0]!.replay!.split(" ").slice(3));
    expect([failing(replayed.tests.three), replayed.tests.three!.cases]).toEqual([["1,2,0"], 1]);
  });
});
